import { CoreGating, Cores, Silicon } from '@wattloom/contracts';
import { definePlugin, MILLISECOND, use } from '@wattloom/kernel';
import { bench, die, level } from './support.js';

const SPEEDS = [1, 0.5, 0.75, 1.25];
const levels = [level(1, 0.8), level(2, 1), level(4, 1.2)];
const PAIRS = [
  [0, 1],
  [2, 3],
];
const chip = (options = {}, more = []) =>
  bench({ levels, ...options }, { cores: 4 }, [die((core) => SPEEDS[core]), ...more]);
const gigahertz = (table) => table.map(({ frequency }) => frequency / 1e9);

test('a domain runs as fast as its slowest core, and each core would be as fast as itself alone', () => {
  const { regulators, clocks } = chip({ domains: PAIRS, start: '2 GHz' });
  expect(clocks()).toEqual([1, 1, 1.5, 1.5]);
  expect([regulators.domains[1].levels, regulators.alone(3)].map(gigahertz)).toEqual([
    [0.75, 1.5, 3],
    [1.25, 2.5, 5],
  ]);
});

test('which core is the slowest may depend on the voltage', () => {
  const { regulators } = bench({ levels, domains: 'per-chip' }, undefined, [
    die((core, volts) => (core === 0 ? 1 : volts)),
  ]);
  expect(gigahertz(regulators.domains[0].levels)).toEqual([0.8, 2, 4]);
});

test.each([
  ['2 GHz gives core 0 1 GHz', (_, volts) => (volts === 1 ? 0.5 : 1)],
  ['1 GHz gives core 0 0 Hz', (_, volts) => (volts < 1 ? 0 : 1)],
])('a die on which the level of %s is refused', (fault, speedOf) =>
  expect(() => bench({ levels }, undefined, [die(speedOf)])).toThrow(
    `dvfs.levels: on this die, the level of ${fault}, which is no faster than the level below`,
  ),
);

test('a gated core does not hold its domain back, and that costs no transition', () => {
  const { simulation, samples, clocks, until } = chip({ domains: PAIRS, transition: '1 ms' });
  const gating = simulation.get(CoreGating);
  until(2);
  gating.gate(1);
  expect(clocks()).toEqual([4, 4, 3, 3]);
  until(5);
  gating.wake(1);
  const { metrics } = simulation.run();
  expect(samples['dvfs.frequency']).toEqual([
    [0, 0, 2, 3],
    [2, 0, 4],
    [5, 0, 2],
  ]);
  expect(metrics['dvfs.frequency.mean'] / 1e9).toBeCloseTo((2.6 + 3) / 2, 9);
  expect([metrics['dvfs.transitions'], simulation.get(Cores).stalledTime(0)]).toEqual([0, 0]);
});

test('nor does one that a model gated before dvfs started', () => {
  const start = ({ gating }) => gating.gate(1);
  const early = use(
    definePlugin({ name: 'dark', role: 'model', drives: { gating: CoreGating }, start }),
  );
  expect(chip({ domains: PAIRS }, [early]).clocks()).toEqual([4, 4, 3, 3]);
});

test('a fast core changes nothing when it is gated, and a domain that is all gated has the clock of all', () => {
  const { simulation, samples, clocks } = chip({ domains: PAIRS });
  for (const core of [3, 2]) simulation.get(CoreGating).gate(core);
  expect([clocks(), samples['dvfs.frequency'].length]).toEqual([[2, 2, 3, 3], 1]);
});

test('a table that changes only at its top is taken up too', () => {
  const speedOf = (core, volts) => (core === 1 && volts > 1 ? 0.75 : 1);
  const { simulation, clocks } = bench({ levels, domains: 'per-chip' }, undefined, [die(speedOf)]);
  simulation.get(CoreGating).gate(1);
  expect(clocks()).toEqual([4, 4]);
});

test('tied domains have the clocks of one, and keep their own levels', () => {
  const { simulation, regulators, clocks } = chip();
  regulators.set(3, 0);
  regulators.tie([[0, 1, 3]]);
  expect(clocks()).toEqual([2, 2, 3, 0.5]);
  simulation.get(CoreGating).gate(1);
  expect(clocks()).toEqual([4, 4, 3, 1]);
  expect(() => regulators.tie([[0, 4]])).toThrow('there is no core 4');
});

test('on a die that does not vary, a tie changes nothing', () => {
  const { regulators, clocks } = bench();
  regulators.tie([[0, 1]]);
  expect(clocks()).toEqual([4, 4]);
});

test('a request may be for any clock that the domain has had, and gets the nearest that it has', () => {
  const { simulation, regulators, clocks } = chip({ domains: PAIRS });
  const ask = (frequency) => (regulators.modulate([frequency, 3e9], MILLISECOND, 1), clocks()[0]);
  simulation.get(CoreGating).gate(1);
  expect([ask(0.5e9), ask(2e9), ask(4e9)]).toEqual([1, 2, 4]);
  simulation.get(CoreGating).wake(1);
  expect([ask(0.5e9), ask(4e9)]).toEqual([0.5, 2]);
  expect(() => ask(5e9)).toThrow('runs from 500 MHz to 4 GHz');
});

describe('adaptive cores, whose table loses a pair when a slow core is gated', () => {
  const configurations = [
    { width: 4, window: 128, alus: 6 },
    { width: 1, window: 16, alus: 1, power: '60%' },
  ];
  /** The clock and the width of core 0, and the configuration that the signal last gave. */
  function afterGating(from) {
    const { simulation, regulators, samples } = bench(
      { levels: [level(1, 0.5), level(2, 1)], domains: 'per-chip' },
      { cores: 2, configurations },
      [die((core, volts) => (core === 1 && volts < 1 ? 0.25 : 1))],
    );
    regulators.set(0, from);
    simulation.get(CoreGating).gate(1);
    expect(regulators.domains[0].levels).toHaveLength(3);
    const { frequency, configuration } = simulation.get(Silicon).cores[0].level;
    return [frequency / 1e9, configuration.width, samples['dvfs.configuration'].at(-1)[2]];
  }

  test('stay at the top', () => expect(afterGating(3)).toEqual([2, 4, 2]));

  test('show the configuration that their level now has', () =>
    expect(afterGating(2)).toEqual([2, 4, 2]));

  test.each([
    [2, 0.001],
    [3, 0],
  ])('stall only if that configuration is another, from level %d', (from, seconds) => {
    const { simulation, regulators, until } = bench(
      { levels: [level(1, 0.5), level(2, 1)], domains: 'per-chip' },
      { cores: 2, configurations, reconfiguration: '1 ms' },
      [die((core, volts) => (core === 1 && volts < 1 ? 0.25 : 1))],
    );
    regulators.set(0, from);
    until(3);
    const before = simulation.get(Cores).stalledTime(0);
    simulation.get(CoreGating).gate(1);
    until(6);
    expect(simulation.get(Cores).stalledTime(0) - before).toBeCloseTo(seconds, 12);
  });
});
