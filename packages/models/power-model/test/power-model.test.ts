import { CoreGating, cpiStack, Dvfs, PowerMeter } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { definePlugin, MICROSECOND, MILLISECOND, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { workload } from '@wattloom/workload';
import fc from 'fast-check';

const endless = [{ phases: [{ instructions: 1e12 }] }];
const bare = { leakage: '0 W', uncore: '0 W' };

function chip({ apps = endless, power = {}, levels = {}, cores = 1, ...rest }) {
  return new Simulation({
    ...rest,
    models: [
      use(workload, { apps }),
      use(coreModel, { cores }),
      use(dvfs, levels),
      use(powerModel, power),
    ],
  });
}

/** Time and energy of one thread, integrated piece by piece with no events. */
function closedForm(phases, changes, stall) {
  let [time, energy, level, stalledUntil] = [0, 0, 6, 0];
  const pending = [...changes];
  for (const { instructions, cpi, memory, activity } of phases) {
    for (let left = instructions; left > 1e-6;) {
      const [frequency, voltage] = [1e9 + level * 0.5e9, 0.8 + level * 0.1];
      const each = cpi / frequency + memory * 1e-12;
      const stalled = time < stalledUntil;
      const until = Math.min(
        pending[0]?.at ?? Infinity,
        stalled ? stalledUntil : time + left * each,
      );
      const watts =
        (stalled ? 0.05 : activity) * 1e-9 * voltage ** 2 * frequency + 0.5 * voltage ** 2;
      energy += (watts / 0.9 + 2) * (until - time);
      if (!stalled) left -= (until - time) / each;
      time = until;
      if (time !== pending[0]?.at) continue;
      const next = pending.shift().level;
      if (next !== level) stalledUntil = time + stall;
      level = next;
    }
  }
  return { time, energy };
}

test('time and energy equal their closed forms under any sequence of levels, and the components add up', () => {
  const phase = fc.record({
    instructions: fc.integer({ min: 100_003, max: 5e6 }),
    cpi: fc.double({ min: 0.31, max: 3, noNaN: true }),
    memory: fc.nat(900),
    activity: fc.double({ min: 0.1, max: 1, noNaN: true }),
  });
  const change = fc.record({ after: fc.integer({ min: 1, max: 700 }), level: fc.nat(6) });
  fc.assert(
    fc.property(
      fc.array(phase, { minLength: 1, maxLength: 5 }),
      fc.array(change, { maxLength: 40, size: 'max' }),
      fc.nat(50),
      (phases, changes, stall) => {
        const spelt = phases.map(({ memory, ...rest }) => ({
          ...rest,
          memoryTime: `${memory} ps`,
        }));
        const simulation = chip({
          apps: [{ phases: spelt }],
          levels: { transition: `${stall} us`, efficiency: '90%' },
        });
        let now = 0;
        const timed = changes.map(({ after, level }) => {
          simulation.runUntil((now += after * MICROSECOND));
          if (!simulation.ended) simulation.get(Dvfs).set(0, level);
          return { at: now / 1e12, level };
        });
        const { metrics } = simulation.run();
        const expected = closedForm(phases, timed, stall * 1e-6);
        expect(Math.abs(metrics.time - expected.time)).toBeLessThan(2e-11);
        expect(metrics.energy / expected.energy).toBeCloseTo(1, 6);
        const parts = Object.entries(metrics).filter(([name]) => name.startsWith('energy.'));
        expect(parts.reduce((sum, [, joules]) => sum + joules, 0) / metrics.energy).toBeCloseTo(
          1,
          12,
        );
        expect(
          metrics['energy.cores.regulator'] / (metrics.energy - metrics['energy.uncore']),
        ).toBeCloseTo(0.1, 10);
      },
    ),
  );
});

test('an idle core leaks and ticks, and a gated one keeps a share of its leakage', () => {
  const simulation = chip({
    apps: [],
    cores: 2,
    duration: '1 s',
    power: { uncore: '0 W' },
    levels: { start: '2 GHz' },
  });
  simulation.get(CoreGating).gate(1);
  expect(simulation.run().metrics.energy).toBeCloseTo(0.05 * 2 + 0.5 + 0.02 * 0.5, 10);
});

test('measured power holds at its own level, scales from there, and replaces the defaults', () => {
  // 8 W above idle at 4 GHz and 1.4 V, with an IPC of 1.
  const steps = [
    {
      kind: 'phase',
      instructions: 4e6,
      cpi: cpiStack({ base: 1 }),
      memoryTime: 0,
      l1Misses: 0,
      l2Misses: 0,
      activity: 1,
      switched: 8 / 4e9 / 1.96,
    },
  ];
  const data = {
    name: 'm',
    origin: 'imported',
    source: '',
    threads: [{ steps }],
    measured: { idle: [{ voltage: 1.4, watts: 1.5 }], uncore: 0.25 },
  };
  const watts = (start) =>
    chip({ apps: [{ file: { name: 'm', data } }], cores: 2, levels: { start } }).run().metrics[
      'power.mean'
    ];
  expect(watts('4 GHz')).toBeCloseTo(8 + 3 + 0.25, 9);
  expect(watts('2 GHz')).toBeCloseTo((8 / 2 + 3) / 1.96 + 0.25, 9);
});

test("a share is of the workload's peak at the top level, wherever the chip starts", () => {
  const apps = [{ phases: [{ instructions: 2e7, activity: 0.5 }, { instructions: 2e7 }] }];
  const { metrics } = chip({
    apps,
    levels: { start: 'lowest' },
    power: { ...bare, budget: '50%' },
  }).run();
  expect(metrics['power.budget']).toBeCloseTo(7.84 / 2, 9);
});

test('a schedule is averaged over time, and overshoot and settling are measured against it', () => {
  const budget = [{ budget: '10 W' }, { at: '10 ms', budget: '2 W' }];
  const simulation = chip({ duration: '40 ms', power: { ...bare, budget } });
  simulation.runUntil(13 * MILLISECOND);
  simulation.get(Dvfs).set(0, 2);
  const { metrics, warnings } = simulation.run();
  expect(metrics['power.budget']).toBeCloseTo(4, 12);
  expect(metrics['budget.excess']).toBeCloseTo(3e-3 * 5.84, 12);
  expect(metrics).toMatchObject({
    'budget.exceeded': 0.003,
    'budget.settling': 0.003,
    'budget.settled': 1,
    'budget.floor': 0,
  });
  expect(warnings).toEqual([]);
});

test('a budget below the floor is told once', () => {
  const { metrics, warnings } = chip({
    duration: '5 ms',
    levels: { start: 'lowest' },
    power: { ...bare, budget: '0.1 W' },
  }).run();
  expect(metrics['budget.floor']).toBe(0.005);
  expect(warnings).toEqual([expect.stringMatching(/100 mW is below the chip's floor.*640 mW/)]);
});

describe('the meter', () => {
  function readings(meter, observers = []) {
    const seen = [];
    const start = ({ sim, power }) =>
      power.every(MILLISECOND).subscribe(({ watts }) => seen.push([sim.now, watts]));
    const controllers = [
      use(definePlugin({ name: 'reader', needs: { power: PowerMeter }, start })),
    ];
    chip({ duration: '2 s', power: { ...bare, meter }, controllers, observers }).run();
    return seen;
  }

  test('is late by its delay', () => {
    expect(
      readings({ delay: '2.5 ms' })
        .slice(0, 2)
        .map(([time]) => time),
    ).toEqual([3.5e9, 4.5e9]);
  });

  test('has the spread of its noise, whoever else reads it', () => {
    const seen = readings({ noise: '5%' });
    const spread = Math.sqrt(
      seen.reduce((sum, [, watts]) => sum + (watts / 7.84 - 1) ** 2, 0) / seen.length,
    );
    expect(spread).toBeCloseTo(0.05, 2);
    const start = ({ power }) => power.every(MILLISECOND / 3 - 1 / 3).subscribe();
    expect(
      readings({ noise: '5%' }, [
        use(definePlugin({ name: 'o', role: 'observer', needs: { power: PowerMeter }, start })),
      ]),
    ).toEqual(seen);
  });
});
