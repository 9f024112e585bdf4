import { enumerate, evaluate, lowerBound } from '@wattloom/clustered-dvfs';
import { Random } from '@wattloom/kernel';

const LEVELS = [
  [0.5, 0.8],
  [0.8, 1],
  [1.1, 1.2],
];
const IDLE = LEVELS.map(([, voltage]) => 0.1 * voltage);

// A phase is [instructions, cycles for each, memory time for each, activity].
const secondsOf = ([count, cpi, memory], level) => count * (cpi / LEVELS[level][0] + memory);
const wattsOf = ([, , , activity], level) =>
  IDLE[level] + activity * LEVELS[level][0] * LEVELS[level][1] ** 2;
const totals = (values) => values.reduce((sums, value) => [...sums, sums.at(-1) + value], [0]);

const profileOf = (phases) => ({
  instructions: totals(phases.map(([count]) => count)),
  seconds: LEVELS.map((_, level) => totals(phases.map((phase) => secondsOf(phase, level)))),
  joules: LEVELS.map((_, level) =>
    totals(phases.map((phase) => secondsOf(phase, level) * wattsOf(phase, level))),
  ),
  idle: IDLE,
});

/** One core's cost by Eq. 1 or 2, phase by phase and with no profile. */
function costOf(phases, { deadline, steps, soft, transition = 0 }, levels) {
  const left = phases.map(() => 1);
  let joules = 0;
  levels.forEach((level, step) => {
    let time = deadline / steps - (level === (levels[step - 1] ?? 2) ? 0 : transition);
    joules += (IDLE[level] * deadline) / steps;
    phases.forEach((phase, index) => {
      const spent = Math.min(time, left[index] * secondsOf(phase, level));
      left[index] -= spent / secondsOf(phase, level);
      joules += spent * (wattsOf(phase, level) - IDLE[level]);
      time -= spent;
    });
  });
  const undone =
    totals(phases.map(([count], index) => count * left[index])).at(-1) /
    totals(phases.map(([count]) => count)).at(-1);
  return 1 - undone < (soft?.completion ?? 1) - 1e-9
    ? Infinity
    : (joules / deadline) * (1 + (soft?.penalty ?? 0) * undone);
}

function bruteForce(cores, goal) {
  let best = Infinity;
  for (let code = 0; code < 3 ** goal.steps; code++) {
    const levels = Array.from(
      { length: goal.steps },
      (_, step) => Math.floor(code / 3 ** step) % 3,
    );
    best = Math.min(best, totals(cores.map((phases) => costOf(phases, goal, levels))).at(-1));
  }
  return best;
}

/** `spread` is how far the activity of one core's phases differs. */
function drawCase(seed, count, spread, extra = {}) {
  const random = new Random(seed);
  const cores = Array.from({ length: count }, () => {
    const activity = random.uniform(0.5, 1);
    return Array.from({ length: 1 + random.integer(4) }, () => [
      random.uniform(0.5, 2),
      random.uniform(0.5, 1.5),
      random.uniform(0, 2) * random.integer(2),
      activity * random.uniform(1 - spread, 1 + spread),
    ]);
  });
  const fastest = Math.max(...cores.map((phases) => profileOf(phases).seconds[2].at(-1)));
  return {
    cores,
    profiles: cores.map(profileOf),
    goal: { deadline: fastest * random.uniform(1.02, 1.8), steps: 5, ...extra },
  };
}

const seeds = Array.from({ length: 25 }, (_, index) => index + 1);
const GOALS = [
  ['a hard deadline', {}],
  ['a soft deadline', { soft: { penalty: 5, completion: 0.85 } }],
  ['transitions', { transition: 0.02 }],
];

describe.each([1, 3])('for %i cores', (count) => {
  test.each(GOALS)('and %s, dominance alone gives the optimum of brute force', (_, extra) => {
    for (const seed of seeds) {
      const { cores, profiles, goal } = drawCase(seed, count, 0, extra);
      expect(enumerate(profiles, goal).cost).toBeCloseTo(bruteForce(cores, goal), 9);
    }
  });

  test.each(GOALS)('and %s, no pruning gives it whatever the phases draw', (_, extra) => {
    for (const seed of seeds.slice(0, 8)) {
      const { cores, profiles, goal } = drawCase(seed, count, 0.9, extra);
      expect(enumerate(profiles, goal, { dominance: false }).cost).toBeCloseTo(
        bruteForce(cores, goal),
        9,
      );
    }
  });

  test.each(GOALS)(
    'and %s, a narrow front meets the goal, and the bound is below the optimum',
    (_, extra) => {
      for (const seed of seeds.slice(0, 8)) {
        const { profiles, goal } = drawCase(seed, count, 0, { ...extra, steps: 8 });
        const best = enumerate(profiles, goal).cost;
        const narrow = enumerate(profiles, goal, { front: 8, epsilon: 0.01, lag: 0.3 });
        expect(Math.max(...narrow.growth)).toBeLessThanOrEqual(8);
        expect(narrow.cost / best).toBeLessThan(1.05);
        expect(lowerBound(profiles, goal, 8)).toBeLessThanOrEqual(best * (1 + 1e-9));
        if (!goal.transition)
          expect(lowerBound(profiles, goal, 4096) / best).toBeGreaterThan(0.999);
      }
    },
  );
});

test('dominance itself can lose the optimum, where phases differ in power', () => {
  // Being ahead at less energy is no gain here: it puts the hot last phase into the fast step.
  const phases = [
    [0.4, 1, 2, 0.1],
    [0.6, 1, 0, 0.1],
    [0.1, 1, 3, 1],
  ];
  const goal = { deadline: 2.5, steps: 4 };
  const optimum = bruteForce([phases], goal);
  expect(enumerate([profileOf(phases)], goal, { dominance: false }).cost).toBeCloseTo(optimum, 9);
  expect(enumerate([profileOf(phases)], goal).cost / optimum).toBeCloseTo(1.0255, 4);
});

test('the lag rule loses the optimum of a program that is best begun slowly', () => {
  const profiles = [
    profileOf([
      [1, 0.2, 3, 1],
      [3, 1, 0, 1],
    ]),
  ];
  const goal = { deadline: 7, steps: 10 };
  expect(enumerate(profiles, goal, { lag: 0.18 }).cost).toBeGreaterThan(
    1.02 * enumerate(profiles, goal).cost,
  );
});

test('a goal that cannot be met has an infinite cost, and a schedule of the wrong length is refused', () => {
  const profiles = [profileOf([[1.1, 1, 0, 1]])];
  expect(enumerate(profiles, { deadline: 0.99, steps: 3 })).toMatchObject({
    cost: Infinity,
    levels: [2, 2, 2],
  });
  expect(enumerate(profiles, { deadline: 1, steps: 3 }).finish).toBeCloseTo(1, 9);
  expect(() => evaluate(profiles, { deadline: 1, steps: 3 }, [0, 3, 0])).toThrow(
    /3 levels from 0 to 2/,
  );
});

test('the deadline rule loses nothing where a transition is two thirds of a step', () => {
  const random = new Random(3);
  for (let trial = 0; trial < 40; trial++) {
    const phases = [[1, 1, random.uniform(0, 2), 1]];
    const deadline = secondsOf(phases[0], 2) * random.uniform(1.2, 1.8);
    const goal = { deadline, steps: 4, transition: deadline / 6 };
    const costs = Array.from({ length: 81 }, (_, code) =>
      costOf(phases, goal, [...code.toString(3).padStart(4, '0')].map(Number)),
    );
    const { cost } = enumerate([profileOf(phases)], goal, { dominance: false });
    expect(cost).toBeCloseTo(Math.min(...costs), 9);
  }
});
