import { CoreChanged, Cores, Dvfs, Silicon, StackCounters } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { DeltaSigma, dvfs } from '@wattloom/dvfs';
import { definePlugin, MILLISECOND, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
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
