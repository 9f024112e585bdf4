import { rank, tableOfRanking } from '@wattloom/ranking';

const specs = {
  time: { unit: 's', description: '' },
  'budget.excess.share': { unit: '%', description: '', allowed: { max: 0.01 } },
};
/** `times` are by case and then by seed. */
const entry = (controller, times, { excess = 0, handicaps = [] } = {}) => ({
  controller,
  handicaps,
  runs: times.map((seeds) =>
    seeds.map((time) => time && { time, 'optimum.share': 1 / time, 'budget.excess.share': excess }),
  ),
});
const placesOf = (...entries) =>
  rank({ entries, specs }).standings.map(({ controller, place }) => [controller, place]);

test('gains and shares are geometric means, and each case is a win, a tie or a loss', () => {
  const entries = [entry('base', [[8], [2], [3]]), entry('mine', [[1], [2], [6]])];
  const [mine] = rank({ entries, specs }).standings;
  expect(mine).toMatchObject({ controller: 'mine', place: 1, wins: 1, ties: 1, losses: 1 });
  expect(mine.gain.value).toBeCloseTo(Math.cbrt(8 * 1 * 0.5), 12);
  expect(mine.share.value).toBeCloseTo(Math.cbrt(1 / 12), 12);
});

test('a difference inside its interval is a tie, and a small but steady one is not', () => {
  const base = entry('base', [[10, 14, 12, 16]]);
  expect(placesOf(base, entry('noisy', [[11, 12, 13, 14]]))).toEqual([
    ['noisy', 1],
    ['base', 1],
  ]);
  expect(placesOf(base, entry('steady', [[9.9, 13.85, 11.88, 15.85]]))).toEqual([
    ['steady', 1],
    ['base', 2],
  ]);
});

test('a rival that overspends, solves another problem or fails a run cannot win', () => {
  const entries = [
    entry('greedy', [[1, 1]], { excess: 0.2 }),
    entry('blind', [[2, 2]], { handicaps: ['takes no deadline'] }),
    entry('brittle', [[1, undefined]]),
    entry('honest', [[5, 5]]),
  ];
  const { rows, legend } = tableOfRanking(rank({ entries, specs }));
  expect(rows.map((row) => row.slice(0, 2))).toEqual([
    ['honest', '1'],
    ['greedy', '!'],
    ['blind', '?'],
    ['brittle', '?'],
  ]);
  expect(legend[0]).toBe(
    'honest has the best time, at 20.0% of the optimum. Rivals marked ! do not count.',
  );
});

test('another metric can be the goal, and an unknown one is refused', () => {
  const entries = [entry('fast', [[1]]), entry('slow', [[2]])];
  expect(rank({ entries, specs, by: 'max:time' }).standings[0].controller).toBe('slow');
  expect(() => rank({ entries, specs, by: 'tiem' })).toThrow('Did you mean "time"?');
});

const verdictOn = (runs, by) => {
  const entries = Object.entries(runs).map(([controller, metrics]) => ({
    controller,
    handicaps: [],
    runs: [[metrics]],
  }));
  return tableOfRanking(rank({ entries, specs, by }));
};

test.each([
  ['jobs.completed', 'more has the highest'],
  ['wear.lifetime', 'more has the highest'],
  ['app.lu.instructions', 'more has the highest'],
  ['packets.delivered', 'more has the highest'],
  ['jobs.unfinished.share', 'less has the lowest'],
  ['battery.charge', 'less has the lowest'],
])('by %s, %s', (metric, verdict) => {
  const { legend } = verdictOn({ less: { [metric]: 1 }, more: { [metric]: 2 } }, metric);
  expect(legend[0]).toBe(`${verdict} ${metric}.`);
});

test('runs that a duration cuts short are ranked by their speed, and do not tie on their time', () => {
  const run = (time, instructions, finished) => ({
    time,
    instructions,
    'app.a.finished': finished,
  });
  const { rows } = verdictOn({ slow: run(2, 2e6, 0), fast: run(2, 6e6, 0), done: run(1, 8e6, 1) });
  expect(rows.map((row) => row.slice(0, 3).join(' '))).toEqual([
    'done 1 8.0 MIPS',
    'fast 2 3.0 MIPS',
    'slow 3 1.0 MIPS',
  ]);
});

test('seeds that all give the same results are said to show nothing', () => {
  const lastNote = (times) =>
    tableOfRanking(rank({ entries: [entry('a', [[2, 2]]), entry('b', [times])], specs })).legend.at(
      -1,
    );
  expect(lastNote([3, 3])).toMatch(/^All 2 seeds gave the same results/);
  expect(lastNote([3, 4])).toMatch(/^±: the 95% interval over 2 seeds/);
});

test('the least energy within a duration is said to come with less work', () => {
  const verdict = (finished, instructions) => {
    const runOf = (energy, done) => ({
      time: 1,
      energy,
      instructions: done,
      'app.a.finished': finished,
    });
    const entries = [runOf(1, instructions), runOf(2, 100)].map((run, at) => ({
      controller: `rival${at}`,
      handicaps: [],
      runs: [[run]],
    }));
    return tableOfRanking(rank({ entries, specs, by: 'energy' })).legend[0];
  };
  expect(verdict(0, 40)).toMatch(/only 40% of the instructions .* less work/);
  expect([verdict(0, 100), verdict(1, 40)]).toEqual(Array(2).fill('rival0 has the lowest energy.'));
});
