import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { presetOfMcpat } from '@wattloom/calibration';
import { PowerRating, Silicon } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { openSource } from '@wattloom/importers';
import { Simulation, use } from '@wattloom/kernel';
import { nocMesh } from '@wattloom/noc-mesh';
import { powerModel } from '@wattloom/power-model';
import { workload } from '@wattloom/workload';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

/** A synthetic result for four cores. Dynamic power goes with f V^1.8, and leakage with V^4 exp(1% ΔT). */
function output({ volts = 1, kelvin = 340, megahertz = 2000 } = {}) {
  const [dynamic, leaky] = [
    (volts ** 1.8 * megahertz) / 2000,
    volts ** 4 * Math.exp(0.01 * (kelvin - 340)),
  ];
  const part = (title, runtime, leakage, fixed = 0) =>
    `${title}
      Area = 1 mm^2
      Peak Dynamic = ${2 * runtime * dynamic + fixed} W
      Subthreshold Leakage = ${0.75 * leakage * leaky} W
      Subthreshold Leakage with power gating = ${0.25 * leakage * leaky} W
      Gate Leakage = ${0.25 * leakage * leaky} W
      Runtime Dynamic = ${runtime * dynamic + fixed} W\n`;
  const rule = '*'.repeat(20) + '\n';
  return [
    'Warning: icache array structure cannot satisfy latency constraint.\n',
    `McPAT (version 1.3 of Feb, 2015) results\n${rule}  Core clock Rate(MHz) ${megahertz}\n${rule}`,
    part('Processor: ', 11, 3, 0.5),
    part('  Total Cores: 4 cores \n  Device Type= ITRS high performance device type', 8, 2),
    part('  Total L2s: ', 2, 0.6),
    part('  Total NoCs (Network/Bus): ', 1, 0.4),
    part('  Total MCs: 1 Memory Controllers ', 0, 0, 0.5),
    rule,
    // Here runtime power is that of all four cores, and leakage that of one.
    part('Core:', 8, 0.5),
    part('  Instruction Fetch Unit:', 3, 0.2),
    part('    Instruction Cache:', 2, 0.1),
    '      Local Predictor:\n',
    part('  Execution Unit:', 4, 0.25),
    rule,
    part('L2', 2, 0.6),
  ].join('');
}
const wattsOf = ({ volts = 1, kelvin = 340, megahertz = 2000 }) =>
  (11 * volts ** 1.8 * megahertz) / 2000 + 3 * volts ** 4 * Math.exp(0.01 * (kelvin - 340)) + 0.5;

let files = 0;
function sourceOf(text) {
  fs.writeFileSync(path.join(folder, `${++files}.txt`), text);
  return openSource(`${files}.txt`, folder);
}
const AT = { voltage: '1 V', temperature: '340 K' };

function simulationOf(
  { models },
  { threads = 4, activity = 1, core = {}, power = {}, others = [] } = {},
) {
  return new Simulation({
    models: [
      use(workload, { apps: [{ threads, phases: [{ instructions: 2e6, activity }] }] }),
      use(coreModel, { ...models['core-model'], ...core }),
      use(powerModel, { ...models['power-model'], ...power }),
      ...others,
    ],
  });
}

test("busy cores draw the file's runtime power, part by part and unit by unit", async () => {
  const chip = await presetOfMcpat([sourceOf(output())], AT);
  const simulation = simulationOf(chip);
  const [rating, { level }] = [simulation.get(PowerRating), simulation.get(Silicon).cores[0]];
  expect(4 * rating.busy(0, level) + rating.uncore).toBeCloseTo(14.5, 4);
  const { metrics } = simulation.run();
  const expected = {
    energy: 14.5,
    ...{ 'energy.cores.dynamic': 8, 'energy.cores.leakage': 2, 'energy.uncore': 0.5 },
    ...{ 'energy.cache.dynamic': 2, 'energy.cache.leakage': 0.6, 'energy.network.dynamic': 1 },
    ...{
      'unit.IC.dynamic': 2,
      'unit.IC.leakage': 0.4,
      'unit.EU.leakage': 1,
      'unit.Other.dynamic': 2,
    },
  };
  for (const [name, watts] of Object.entries(expected))
    expect(metrics[name] / metrics.time).toBeCloseTo(watts, 4);
  expect([chip.warnings, chip.models['power-model']]).toEqual([
    [],
    expect.objectContaining({ gatedLeakage: '50%' }),
  ]);
  expect(simulationOf(chip, { threads: 1 }).run().metrics['power.mean']).toBeCloseTo(
    11 / 4 + 3.5,
    4,
  );
});

test('the activity and the kind of dynamic power can be chosen', async () => {
  const chip = await presetOfMcpat([sourceOf(output())], {
    ...AT,
    dynamic: 'peak',
    activity: '50%',
  });
  expect(simulationOf(chip, { activity: 0.5 }).run().metrics['power.mean']).toBeCloseTo(25.5, 4);
});

test('several files give the laws between and beyond them, and their clocks the levels', async () => {
  const points = [{ volts: 0.8, megahertz: 1000 }, {}, { kelvin: 380 }];
  const chip = await presetOfMcpat(
    points.map((point) => sourceOf(output(point))),
    {
      voltage: '0.8V, 1V, 1V',
      temperature: ['340 K', '340 K', '380 K'],
    },
  );
  const elsewhere = {
    core: { voltage: '1.2 V', frequency: '3 GHz' },
    power: { temperature: '320 K' },
  };
  expect(simulationOf(chip, elsewhere).run().metrics['power.mean']).toBeCloseTo(
    wattsOf({ volts: 1.2, kelvin: 320, megahertz: 3000 }),
    3,
  );
  expect(chip.models.dvfs).toEqual({
    levels: [
      { frequency: '1000 MHz', voltage: '0.8 V' },
      { frequency: '2000 MHz', voltage: '1 V' },
    ],
  });
});

test('files of one clock give their lowest voltage, in any order', async () => {
  const sources = [1.1, 0.8].map((volts) => sourceOf(output({ volts })));
  const { models } = await presetOfMcpat(sources, { ...AT, voltage: '1.1V,0.8V' });
  expect(models['core-model']).toMatchObject({ voltage: '0.8 V' });
});

test('a model of the network takes the place of its slice', async () => {
  const others = [use(nocMesh, { width: 2, height: 2 })];
  const chip = await presetOfMcpat([sourceOf(output())], AT);
  const { metrics, warnings } = simulationOf(chip, { others }).run();
  const { cache } = chip.models['power-model']['shared'];
  const without = simulationOf(chip, { others, power: { shared: { cache } } }).run();
  expect(metrics.energy).toBeCloseTo(without.metrics.energy, 12);
  expect(warnings.join()).toMatch(/shared.network has no effect/);
});

test.each([
  [output(), {}, /does not print its voltage or temperature/],
  [
    output().replace('Runtime Dynamic = 11.5', 'Runtime Dynamic = 15'),
    AT,
    /parts have 11.5 W of runtime dynamic power, but its processor 15 W/,
  ],
])('what cannot be trusted is warned of (%#)', async (text, options, warning) =>
  expect((await presetOfMcpat([sourceOf(text)], options)).warnings.join()).toMatch(warning),
);

test.each([
  [[output().replace('Runtime Dynamic = 8', 'Runtime Dynamic = -nan')], AT, /not a number/],
  [[output().slice(0, 560)], AT, /cut short/],
  [[output() + output()], AT, /a second result/],
  [[output(), output()], AT, /must list the voltage of each file/],
  [[output(), output({ volts: 0.8 })], { voltage: '0.8V,1V' }, /in the order of the files/],
  [[output(), output().replace('4 cores', '2 cores')], { voltage: '0.8V,1V' }, /not one chip/],
])('what is no chip is refused (%#)', (texts, options, message) =>
  expect(presetOfMcpat(texts.map(sourceOf), options)).rejects.toThrow(message),
);
