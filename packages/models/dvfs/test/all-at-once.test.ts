import { CoreChanged, CoreGating, Cores, Dvfs, Silicon, StackCounters } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dram } from '@wattloom/dram';
import { DeltaSigma, dvfs } from '@wattloom/dvfs';
import { idleStates } from '@wattloom/idle-states';
import { definePlugin, MILLISECOND, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { thermal } from '@wattloom/thermal';
import { variation } from '@wattloom/variation';
import { wear } from '@wattloom/wear';
import { workload } from '@wattloom/workload';
import fc from 'fast-check';

const STEPS = 10;
const PERIODS = 4;

const modulating = ({ sim, dvfs }, targets) =>
  sim.every(MILLISECOND, 0).subscribe(() => dvfs.modulate(targets, MILLISECOND, STEPS));

/** The same levels, set one domain at a time. */
function setting({ sim, dvfs }, targets) {
  const modulators = dvfs.domains.map(
    ({ levels }, domain) => new DeltaSigma(levels, (domain + 0.5) / targets.length),
  );
  modulators.forEach((each, domain) => each.aim(targets[domain]));
  sim
    .every(MILLISECOND / STEPS, 0)
    .subscribe(() => modulators.forEach((each, domain) => dvfs.set(domain, each.next())));
}

function outcome(drive, { apps, domains, targets, power }) {
  const controller = definePlugin({
    name: 'driver',
    drives: { dvfs: Dvfs },
    start: (context) => void drive(context, targets.slice(0, context.dvfs.domains.length)),
  });
  const simulation = new Simulation({
    duration: `${PERIODS} ms`,
    models: [
      use(workload, { apps }),
      use(coreModel, { cores: 4 }),
      use(dvfs, { domains, efficiency: '90%' }),
      use(powerModel, power),
    ],
    controllers: [use(controller)],
  });
  const { cores } = simulation.get(Silicon);
  const heard = cores.map(() => []);
  simulation.bus.listen(CoreChanged, (core) =>
    heard[core].push([simulation.now, cores[core].level.frequency, cores[core].rate]),
  );
  const { metrics } = simulation.run();
  const stacks = cores.map((_, core) => simulation.get(StackCounters).read(core));
  return { metrics, heard, stacks, counters: simulation.get(Cores).read() };
}

const phase = fc.record({
  instructions: fc.integer({ min: 1e5, max: 3e6 }),
  cpi: fc.constantFrom(0.5, { base: 0.6, branch: 0.2, cache: 0.3 }),
  memoryTime: fc.constantFrom('0 ns', '0.3 ns'),
  l1Misses: fc.constantFrom(0, 0.02),
  activity: fc.constantFrom('40%', '100%'),
});
const app = fc.record({
  threads: fc.integer({ min: 1, max: 3 }),
  repeat: fc.constantFrom(1, 'forever'),
  waiting: fc.constantFrom('spin', 'sleep'),
  phases: fc.tuple(phase, fc.constant({ barrier: 'all' }), phase),
});

test('a modulator that changes all cores at once gives what setting each domain does', () => {
  const chip = fc.record({
    apps: fc.array(app, { minLength: 1, maxLength: 2 }),
    domains: fc.constantFrom('per-core', 'per-chip', [[0, 3], [2], [1]]),
    targets: fc.array(
      fc.integer({ min: 1e3, max: 4e3 }).map((each) => each * 1e6),
      { minLength: 4, maxLength: 4 },
    ),
    power: fc.constantFrom({}, { budget: '14 W' }, { budget: '14 W', enforce: true }),
  });
  fc.assert(
    fc.property(chip, (each) => {
      expect(outcome(modulating, each)).toEqual(outcome(setting, each));
    }),
    { numRuns: 40 },
  );
});

/** Cores 1 and 2 are busy for 1 ms, with a cycle for each instruction. Core 0 is idle. */
function driven(manifest, { levels = {}, cores = coreModel, models = [], observers, apps } = {}) {
  const busy = { threads: 2, cores: [1, 2], phases: [{ instructions: 1e9, cpi: 1 }] };
  return new Simulation({
    duration: '1 ms',
    models: [
      use(workload, { apps: apps ?? [busy] }),
      use(cores, { cores: apps ? 4 : 3 }),
      use(dvfs, levels),
      ...models,
    ],
    controllers: [use(definePlugin({ name: 'driver', drives: { dvfs: Dvfs }, ...manifest }))],
    observers,
  }).run().metrics;
}

const modulateAll = (dvfs, frequency) =>
  dvfs.modulate(
    dvfs.domains.map(() => frequency),
    MILLISECOND,
    STEPS,
  );
const setAll = (dvfs, level) => dvfs.domains.forEach((_, domain) => dvfs.set(domain, level));

test.each([
  ['sets', 'modulated', (dvfs) => setAll(dvfs, 0), (dvfs) => modulateAll(dvfs, 3.2e9)],
  ['sets', 'set', (dvfs) => setAll(dvfs, 0), (dvfs) => dvfs.set(0, 3)],
  ['modulates', 'modulated', (dvfs) => modulateAll(dvfs, 1e9), (dvfs) => modulateAll(dvfs, 3.2e9)],
  ['modulates', 'set', (dvfs) => modulateAll(dvfs, 1e9), (dvfs) => dvfs.set(0, 3)],
])('a listener that %s 1 GHz while levels are being %s has the last word', (_, __, react, act) => {
  for (const domains of ['per-core', 'per-chip']) {
    const start = ({ bus, dvfs }) => {
      let heard = 0;
      bus.listen(CoreChanged, () => heard++ === 0 && react(dvfs));
      act(dvfs);
    };
    const metrics = driven({ start }, { levels: { domains }, models: [use(powerModel)] });
    expect(metrics.instructions).toBeCloseTo(2e6, 3);
    expect(metrics['dvfs.frequency.mean']).toBeCloseTo(1e9, 0);
    expect(metrics['energy.cores.dynamic']).toBeCloseTo(2.05 * 0.64e-3, 12);
  }
});

test('no other plugin may change levels all at once', () => {
  const level = { frequency: 1e9, voltage: 1, efficiency: 1 };
  const start = ({ silicon }) => silicon.setLevels(Int32Array.of(1), [level], 1);
  expect(() => driven({ needs: { silicon: Silicon }, start })).toThrow(
    'driver and dvfs both drive Silicon.setLevel',
  );
});

test('the models that follow the cores get the same from one pass as from single changes', () => {
  const oneByOne = {
    ...coreModel,
    start(...args) {
      const services = coreModel.start(...args);
      return { ...services, silicon: { ...services.silicon, setLevels: undefined } };
    },
  };
  const driver = (target) => ({
    drives: { dvfs: Dvfs, gating: CoreGating },
    start({ sim, dvfs, gating }) {
      modulateAll(dvfs, target);
      sim.at(0.3 * MILLISECOND, () => gating.gate(3));
      sim.at(0.65 * MILLISECOND, () => gating.wake(3));
    },
  });
  const work = { instructions: 1e5, memoryTime: '0.3 ns', l1Misses: 0.02, l2Misses: 0.01 };
  const chip = fc.record({
    target: fc.integer({ min: 15, max: 30 }).map((each) => each * 1e8),
    domains: fc.constantFrom('per-core', 'per-chip', [[0, 3], [2], [1]]),
    power: fc.constantFrom({}, { budget: '8 W', enforce: true, window: '250 us' }),
    more: fc.subarray([use(dram), use(idleStates), use(variation, { width: 2, height: 2 })]),
  });
  fc.assert(
    fc.property(chip, ({ target, domains, power, more }) => {
      const platform = {
        apps: [{ threads: 3, repeat: 'forever', phases: [work, { sleep: '70 us' }] }],
        levels: { domains, efficiency: '90%' },
        models: [use(powerModel, power), use(thermal, { step: '200 us' }), ...more],
        observers: [use(wear)],
      };
      expect(driven(driver(target), platform)).toEqual(
        driven(driver(target), { ...platform, cores: oneByOne }),
      );
    }),
    { numRuns: 8 },
  );
});
