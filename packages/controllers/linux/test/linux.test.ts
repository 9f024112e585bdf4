import { Threads } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { MILLISECOND, Simulation, use } from '@wattloom/kernel';
import {
  cheapestCore,
  dividePower,
  domainPower,
  energyAware,
  Pelt,
  powerAllocator,
  PowerLoop,
  schedutil,
} from '@wattloom/linux';
import { powerModel } from '@wattloom/power-model';
import { thermal } from '@wattloom/thermal';
import { workload } from '@wattloom/workload';
import fc from 'fast-check';

const PERIOD = 1024e6;
const levels = Array.from({ length: 400 }, (_, step) => ({
  frequency: `${10 * (step + 1)} MHz`,
  voltage: `${700 + step} mV`,
}));
const looping = (...phases) => ({ repeat: 'forever', phases });

test("PELT's half-life is 32 periods of 1,024 µs", () => {
  const [falling, rising] = [new Pelt(1), new Pelt(0)];
  falling.advance(32 * PERIOD, false);
  rising.advance(32 * PERIOD, true);
  expect(falling.utilisation).toBeCloseTo(0.5, 12);
  expect(rising.utilisation).toBeCloseTo(0.5, 12);
});

test('PELT is the geometric sum over its periods, however time is cut', () => {
  const stretch = fc.tuple(fc.integer({ min: 1, max: 200 }), fc.boolean());
  fc.assert(
    fc.property(fc.array(stretch, { minLength: 1 }), (stretches) => {
      const pelt = new Pelt();
      for (const [eighths, runs] of stretches) pelt.advance((eighths * PERIOD) / 8, runs);
      const ran = stretches.flatMap(([eighths, runs]) => Array(eighths).fill(Number(runs)));
      const [y, now] = [0.5 ** (1 / 32), Math.floor(ran.length / 8)];
      const sum = ran.reduce((total, each, at) => total + (each / 8) * y ** (now - (at >> 3)), 0);
      expect(pelt.utilisation).toBeCloseTo(sum / (y / (1 - y) + (ran.length % 8) / 8), 9);
    }),
  );
});

test.each([2e5, 4e5, 7e5])('schedutil settles at 1.25 times the utilisation', (instructions) => {
  const { metrics } = new Simulation({
    duration: '1.2 s',
    warmup: '1 s',
    models: [
      use(workload, { apps: [looping({ instructions }, { sleep: '50 us' })] }),
      use(coreModel),
      use(dvfs, { levels }),
    ],
    controllers: [use(schedutil)],
  }).run();
  const utilisation = metrics.instructions / metrics.time / 4e9;
  expect(Math.abs(metrics['dvfs.frequency.mean'] / 4e9 / utilisation - 1.25)).toBeLessThan(0.02);
});

test("the energies and the choice are those of the example in Linux's documentation", () => {
  const domains = [
    { cores: [0, 1], capacities: [170, 341, 512], watts: [50, 150, 300] },
    { cores: [2, 3], capacities: [512, 768, 1024], watts: [400, 800, 1700] },
  ];
  const without = [200, 100, 600, 500];
  for (const [core, printed] of [
    [1, 1364],
    [3, 1485],
    [0, 1437],
  ]) {
    const placed = without.with(core, without[core] + 200);
    const total = domainPower(domains[0], placed, 1) + domainPower(domains[1], placed, 1);
    // The example rounds each core down.
    expect(Math.abs(total - printed)).toBeLessThan(2.5);
  }
  expect(cheapestCore(domains, without, { utilisation: 200, previous: 0 }, 1)).toBe(1);
});

const bigLittle = (apps, controllers, little = 3) =>
  new Simulation({
    duration: '400 ms',
    models: [
      use(workload, { apps }),
      use(coreModel, {
        cores: [
          { type: 'big', count: 2 },
          { type: 'little', count: 2, cpiScale: little },
        ],
      }),
      use(dvfs, {
        domains: [
          [0, 1],
          [2, 3],
        ],
      }),
      use(powerModel, {
        idleActivity: 0,
        types: { little: { capacitance: '0.05 nF', leakage: '20 mW' } },
      }),
    ],
    controllers: controllers.map((plugin) => use(plugin)),
  });

test('a light thread goes to a little core and saves energy, and a heavy one to a big core', () => {
  const light = looping({ instructions: 4e5 }, { sleep: '4 ms' });
  const [aware, plain] = [[energyAware, schedutil], [schedutil]].map((each) =>
    bigLittle([light], each),
  );
  const [own, other] = [aware, plain].map((each) => each.run().metrics);
  expect(aware.get(Threads).all[0].core).toBeGreaterThan(1);
  const each = (metrics) => metrics['energy.cores.dynamic'] / metrics.instructions;
  expect(each(own)).toBeLessThan(each(other) / 2);

  const growing = { phases: [{ repeat: 50, phases: light.phases }, { instructions: 1e10 }] };
  const simulation = bigLittle([growing], [energyAware, schedutil]);
  simulation.runUntil(200 * MILLISECOND);
  expect(simulation.get(Threads).all[0].core).toBeGreaterThan(1);
  simulation.run();
  expect(simulation.get(Threads).all[0].core).toBeLessThan(2);
  expect(() => bigLittle([light], [energyAware], 1)).toThrow(/cores that differ/);
});

test('the allocator grants three times the sustainable power as it switches on, and that at its aim', () => {
  const loop = new PowerLoop(2, 10);
  expect([loop.budget(10, 99), loop.budget(0, 99)]).toEqual([6, 2]);
  const watts = fc.double({ min: 0.01, max: 10, noNaN: true });
  fc.assert(
    fc.property(fc.array(fc.tuple(watts, watts), { minLength: 1 }), watts, (actors, budget) => {
      const [requests, most] = [0, 1].map((side) => actors.map((actor) => actor[side]));
      const granted = dividePower(budget, requests, most);
      const sum = (values) => values.reduce((a, b) => a + b);
      expect(sum(granted)).toBeCloseTo(Math.min(budget, sum(most)), 9);
      granted.forEach((each, actor) => expect(each).toBeLessThanOrEqual(most[actor] + 1e-9));
    }),
  );
});

// Linux integrates only overshoot by default, which leaves the chip below its aim.
test.each([
  [0, 3],
  [5, 0.3],
])(
  'with a cutoff of %d K, the allocator holds a busy chip within %d K of its aim',
  (cutoff, gap) => {
    const light = { heatCapacity: 1000 };
    const quick = { spreader: light, sink: light, convection: { capacitance: 0.01 } };
    const { metrics } = new Simulation({
      duration: '300 ms',
      warmup: '200 ms',
      models: [
        use(workload, { apps: [{ ...looping({ instructions: 1e9 }), threads: 4 }] }),
        use(coreModel),
        use(dvfs, { levels, domains: 'per-chip' }),
        use(powerModel),
        use(thermal, { tileSize: '1.2 mm', limit: '70 °C', step: '250 us', ...quick }),
      ],
      controllers: [use(powerAllocator, { cutoff, period: '250 us' })],
    }).run();
    expect(Math.abs(metrics['thermal.peak'] - 342.15)).toBeLessThan(gap);
    expect(metrics['thermal.over.time']).toBe(0);
    expect(metrics['dvfs.frequency.mean']).toBeLessThan(3.9e9);
  },
);
