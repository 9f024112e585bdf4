import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const PHASES = [
  { instructions: 3e7, cpi: 0.7, l1Misses: 0.004 },
  {
    instructions: 1e7,
    cpi: 1,
    memoryTime: '0.4 ns',
    l1Misses: 0.02,
    l2Misses: 0.007,
    activity: '60%',
  },
];

/** Cores that never idle, in applications of four threads, under a budget that keeps every modulator at work. */
export function busyChip(cores: number, seconds: number, more: object = {}): object {
  const apps = [0, 1, 2, 3].map((kind) => ({
    threads: Math.min(4, cores / 4),
    copies: Math.max(1, cores / 16),
    repeat: 'forever',
    phases: PHASES.map((phase) => ({
      ...phase,
      instructions: phase.instructions * (1 + kind / 7),
    })),
  }));
  const models = {
    workload: { apps },
    'core-model': { cores },
    dvfs: {},
    'power-model': { budget: `${4 * cores} W` },
    ...more,
  };
  return { duration: `${seconds} s`, models, controllers: { freqpar: { period: '1 ms' } } };
}

/** Gives `work` the paths of files in a folder that is removed afterwards. */
export async function inScratch<T>(work: (at: (name: string) => string) => Promise<T>): Promise<T> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-'));
  try {
    return await work((name) => path.join(folder, name));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
