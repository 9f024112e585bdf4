import fs from 'node:fs';
import { bundled } from '@wattloom/cli';
import { instructionsOf } from '@wattloom/contracts';
import {
  bundledWorkloads,
  describePlatform,
  prepare,
  presets,
  run,
  withSettings,
} from '@wattloom/runner';
import { workloadCodec } from '@wattloom/trace';

const prepared = (platform, settings = []) =>
  prepare(withSettings(describePlatform(platform), settings), bundled);

test('every bundled workload runs to its end, and together they are small', async () => {
  for (const [file, program] of bundledWorkloads()) {
    const { metrics } = await run(
      await prepared({ models: { 'core-model': {}, workload: { apps: [{ file, scale: 2 }] } } }),
    );
    expect(metrics.instructions / instructionsOf(program)).toBeCloseTo(2, 9);
    expect(program.origin).toBe('recorded');
  }
  const folder = 'packages/tools/runner/workloads';
  expect(
    fs.readdirSync(folder).reduce((sum, name) => sum + fs.statSync(`${folder}/${name}`).size, 0),
  ).toBeLessThan(4e6);
  await expect(
    prepared({ models: { workload: { apps: [{ file: 'bundled:gzp' }] } } }),
  ).rejects.toThrow('Did you mean "gzip"?');
});

test('a workload file keeps every kind of step', () => {
  const [phase] = bundledWorkloads().get('bundled:gzip').threads[0].steps;
  const steps = [
    ...['lock', 'unlock', 'take', 'serve'].map((kind) => ({ kind, name: 'x' })),
    ...['fork', 'join'].map((kind) => ({ kind, thread: 0 })),
    { kind: 'put', name: 'x', capacity: 3 },
  ];
  const program = {
    name: 'p',
    origin: 'synthetic',
    source: '',
    threads: [{ steps }],
    pools: [{ name: 'x', tasks: Array(1500).fill(phase) }],
  };
  expect(
    workloadCodec.decode([...workloadCodec.encode(program)].map((chunk) => chunk.slice())),
  ).toEqual(program);
});

test.each([...presets()])(
  'the preset %s has valid options, and says where they come from',
  async (preset, { published, source, models }) => {
    expect(Object.keys((await prepared({ preset })).resolved.models).sort()).toEqual(
      Object.keys(models).sort(),
    );
    expect(source && published.length).toBeTruthy();
  },
);

test("a platform's keys win over its preset's, and a trace needs no preset", async () => {
  const models = { 'power-model': { uncore: '1 W', types: null }, 'core-model': false };
  const { resolved } = await prepared({ preset: 'big-little', models }, [
    'models.dvfs.levels.1.voltage=0.83 V',
  ]);
  expect(resolved.models['power-model']).toMatchObject({ uncore: '1 W', capacitance: '0.436 nF' });
  expect(resolved.models['power-model'].types).toEqual({});
  expect(resolved.models.dvfs.levels[1]).toEqual({ frequency: '600 MHz', voltage: '0.83 V' });
  expect([resolved.preset, resolved.models['core-model']]).toEqual([undefined, undefined]);
  await expect(prepared({ preset: 'big.LITTLE' })).rejects.toThrow('Did you mean "big-little"?');
});

test('the big core of big-little draws its published 436 µW for each MHz and V²', async () => {
  const models = {
    workload: { apps: [{ cores: [4], phases: [{ instructions: 1e7 }] }] },
    'power-model': { idleActivity: 0 },
  };
  const { metrics } = await run(await prepared({ preset: 'big-little', models }));
  expect(metrics['energy.cores.dynamic'] / metrics.time).toBeCloseTo(436e-6 * 1800 * 1.2 ** 2, 6);
});
