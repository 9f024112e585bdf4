import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true }));

export const file = (name) => path.join(folder, name);

/** Small synthetic files of each kind. */
const FILES = {
  'pair.flp': 'a 0.004 0.004 0 0 1e6 0.05\nb 0.004 0.004 0.004 0\n',
  'wide.flp': 'a 0.006 0.004 0 0\nb 0.004 0.004 0.006 0\n',
  'pair.ptrace': 'a b\n9 1\n2 7\n',
  'other.ptrace': 'a b\n1 1\n2 2\n',
  'hot.config': '-ambient 330\n',
  'pair.lcf': '0\nY\nY\n1.75e6\n0.01\n0.0002\npair.flp\n1\nY\nN\n4e6\n0.25\n2e-5\npair.flp\n',
  'thin.lcf': '0\nY\nY\n1.75e6\n0.01\n0.0001\npair.flp\n1\nY\nN\n4e6\n0.25\n2e-5\npair.flp\n',
  'few.din': '0 1000\n1 2000\n0 1000\n0 8040\n',
  'many.din': '0 1000\n1 2000\n0 3000\n0 4000\n0 5000\n',
  'star.csv': 'source,target,weight\na,b,9\na,c,3\na,d,1\nd,e,5\nc,f,7\n',
  'square.csv': 'source,target,weight\na,b,9\nb,c,3\nc,d,5\n',
  'chain.csv': 'source,target,weight\na,b,1\nb,c,3\nc,d,8\nd,e,2\ne,f,2\n',
  'gater.mjs': `
    import { CoreGating } from '@wattloom/contracts';
    import { definePlugin } from '@wattloom/kernel';
    export default definePlugin({ name: 'gater', drives: { gating: CoreGating }, start: ({ gating }) => gating.gate(3) });`,
  'peer.cjs': `
    const double = (tag, value) => [tag, ...new Uint8Array(Float64Array.of(value).buffer)];
    const [tag, value, count] = process.argv.slice(2).map(Number);
    let heard = 0;
    process.stdin.on('data', ({ length }) => {
      const entry = [10, 1, 110, ...double(17, (heard += length))];
      const own = Array.from({ length: count }, () => double(tag, value)).flat();
      const reply = [42, entry.length, ...entry, ...own];
      process.stdout.write(Buffer.of(reply.length, ...reply));
    });`,
};
for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(file(name), text);

export const given = (data) => ({ name: 'given', data });

export const level = (gigahertz, volts, rest = {}) => ({
  frequency: `${gigahertz} GHz`,
  voltage: `${volts} V`,
  ...rest,
});

export const phase = (instructions, rest = {}) => ({
  instructions,
  l1Misses: 0.03,
  l2Misses: 0.004,
  memoryTime: '0.2 ns',
  ...rest,
});

/** Two threads that meet at locks and barriers, and two programs that change phase. */
export const APPS = [
  {
    name: 'team',
    repeat: 20,
    threads: [4e5, 1e5].map((instructions, at) => ({
      phases: [
        phase(instructions, { l1Misses: 0.05 - 0.04 * at, l2Misses: 0.001 + 0.008 * at }),
        { lock: 'sum' },
        phase(3e4),
        { unlock: 'sum' },
        { barrier: 'step' },
      ],
    })),
  },
  { name: 'solo', repeat: 4, phases: [phase(3e6, { cpi: 0.5, activity: '40%' }), phase(1e6)] },
  { name: 'napper', repeat: 9, phases: [phase(4e5, { memoryTime: '0 ns' }), { sleep: '400 µs' }] },
];

export const TYPES = [
  { type: 'big', count: 2 },
  { type: 'little', count: 2, cpiScale: 2 },
];

/** Four cores under a budget, with these models added or replaced. */
export const chip = (models = {}, rest = {}) => ({
  duration: '6 ms',
  models: {
    workload: { apps: APPS },
    'core-model': { cores: 4 },
    dvfs: { transition: '1 µs' },
    'power-model': { budget: '60%' },
    ...models,
  },
  ...rest,
});

export const alone = (models, duration) => ({ duration, models });

export const GRAPH = {
  tasks: [
    { name: 'a', cycles: { mean: 9000, pattern: [1, 3], hold: 4 } },
    { name: 'b', cycles: 20_000 },
    { name: 'c', cycles: 2000 },
  ],
  channels: [
    { from: 'a', to: 'b', produce: 2, consume: 2, bytes: 100 },
    { from: 'b', to: 'c', buffer: 2 },
    { from: 'c', to: 'a', tokens: 2 },
  ],
};

export const graph = (own = {}, models = {}) =>
  alone(
    {
      'fpga-mpsoc-fifo': { ...GRAPH, cores: ['100 MHz', '50 MHz', '400 MHz'], ...own },
      'power-model': {},
      ...models,
    },
    '12 ms',
  );

export const pipeline = (packets = {}, models = {}) =>
  alone(
    {
      'fpga-mpsoc-fifo': { pipeline: 'heavy-middle', packets },
      dvfs: {},
      'power-model': {},
      ...models,
    },
    '300 µs',
  );

export const DIE = { width: 2, height: 2, deviation: '10%' };
export const MESH = { fidelity: 'fast', width: 2, height: 2 };
export const CACHE = { fidelity: 'fast', size: '2 MiB', banks: 32 };
export const HEAT = { start: '66 °C', limit: '68 °C', tileSize: '1.5 mm' };

export const JOBS = {
  rate: '3 kHz',
  count: 10,
  mix: [
    { name: 'long', phases: [phase(4e6)], deadline: '2 ms' },
    { name: 'pair', threads: 2, phases: [phase(1e6, { spread: '50%' }), { barrier: 0 }] },
    { name: 'drawn', profile: 'branchy', scale: 0.002 },
    { name: 'recorded', file: 'bundled:gzip', scale: 0.01 },
  ],
};
