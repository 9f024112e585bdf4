import fs from 'node:fs';
import path from 'node:path';
import { readTrace, workloadCodec } from '@wattloom/trace';
import { workspace } from './support.js';

const [TRACE, WORKLOAD] = ['wlt', 'wlw'].map((ending) =>
  path.resolve(`packages/tools/cli/test/fixtures/version-1.${ending}`),
);

const phase = {
  kind: 'phase',
  instructions: 1e6,
  cpi: { base: 0.5, dependency: 0.25, branch: 0.125, cache: 0.0625, other: 0.0625 },
  memoryTime: 2.5e-10,
  l1Misses: 0.02,
  l2Misses: 0.005,
  activity: 0.75,
};
const barrier = { kind: 'barrier', name: 'round', count: 2 };

/** It has every kind of step, and every field. */
const program = {
  name: 'every-step',
  origin: 'synthetic',
  source: 'A fixture',
  measured: { idle: [{ voltage: 1, watts: 0.25 }], uncore: 1.5 },
  pools: [{ name: 'jobs', tasks: [phase, phase] }],
  threads: [
    {
      steps: [
        { kind: 'fork', thread: 1 },
        { ...phase, switched: 1e-9, events: { loads: 0.3 } },
        { kind: 'post', event: 0 },
        { kind: 'put', name: 'items', capacity: 2 },
        barrier,
        { kind: 'join', thread: 1 },
      ],
    },
    {
      steps: [
        { kind: 'wait', event: 0, count: 1 },
        { kind: 'take', name: 'items' },
        { kind: 'lock', name: 'table' },
        phase,
        { kind: 'unlock', name: 'table' },
        { kind: 'sleep', time: 1e9 },
        barrier,
        { kind: 'serve', name: 'jobs' },
      ],
    },
  ],
};

describe('format version 1', () => {
  test('the workload file opens whole', () => {
    expect(workloadCodec.decode([fs.readFileSync(WORKLOAD)])).toEqual(program);
  });

  test('the trace opens whole, with its inputs', () => {
    const events = [...readTrace([fs.readFileSync(TRACE)])];
    const counts = {};
    for (const { type } of events) counts[type] = (counts[type] ?? 0) + 1;
    expect(counts).toEqual({
      header: 1,
      input: 10,
      signal: 16,
      sample: 211,
      checkpoint: 16,
      warning: 1,
      results: 1,
    });
    const chunks = events.flatMap(({ kind, data }) => (kind === 'workload' ? [data] : []));
    expect(workloadCodec.decode(chunks)).toEqual(program);

    const power = events
      .filter(({ type }) => type === 'signal')
      .findIndex(({ name }) => name === 'power.chip');
    let [joules, from] = [0, 0];
    for (const { time, values } of events.filter(({ signal }) => signal === power))
      [joules, from] = [joules + values[0] * (time - from) * 1e-12, time];
    expect(joules).toBeCloseTo(events.at(-1).metrics.energy, 12);
  });

  test('it replays, runs again under another controller, and is drawn and exported', () => {
    const { json, wattloom } = workspace();
    expect(json('replay', TRACE).metrics).toMatchObject({
      time: 0.005591959638,
      energy: 0.013149295271811795,
    });
    const { metrics } = json('replay', TRACE, '--controller', 'powersave');
    expect(metrics.instructions).toBeCloseTo(4e6, 3);
    expect(metrics['dvfs.frequency.mean']).toBeCloseTo(1e9, 0);
    expect(wattloom('report', TRACE, '-o', 'old.html').status).toBe(0);
    expect(wattloom('export', TRACE, '--format', 'csv').stdout).toContain('thermal.hottest');
  });
});
