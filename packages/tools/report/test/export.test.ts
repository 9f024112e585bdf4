import { THREAD_STATES } from '@wattloom/contracts';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { csvLine, exportTrace } from '../src/index.js';
import { MS, results, sample, signal } from './support.js';

const textOf = (...args) => [...exportTrace(...args)].join('');
const perfettoOf = (events, filter) => JSON.parse(textOf(events, 'perfetto', filter)).traceEvents;

const EVENTS = [
  signal('power.core', { unit: 'W', shape: 'mean', per: 'core', labels: ['0', '1'] }),
  signal('power.budget', { unit: 'W' }),
  signal('link.use', { unit: '%' }),
  sample(1, 0, [9]),
  sample(0, 2 * MS, [1, 2]),
  sample(2, 2 * MS, [0.25]),
  sample(0, 5 * MS, [3], 1),
  results(6 * MS),
];

test('CSV and JSON Lines have one row for each value, with the window of a mean', () => {
  const rows = [
    [0, 'power.budget', '', 9, 'W', null],
    [0.002, 'power.core', '0', 1, 'W', 0.002],
    [0.002, 'power.core', '1', 2, 'W', 0.002],
    [0.002, 'link.use', '', 0.25, 'share', null],
    [0.005, 'power.core', '1', 3, 'W', 0.003],
  ];
  expect(textOf(EVENTS, 'csv')).toBe(`time,signal,label,value,unit,window\n${rows.join('\n')}\n`);
  const lines = textOf(EVENTS, 'jsonl').trimEnd().split('\n');
  expect(lines.map((line) => Object.values(JSON.parse(line)))).toEqual(rows);
});

test.each([
  [{ signals: ['power'] }, [9, 1, 2, 3]],
  [{ signals: ['*.use', 'power.budget'] }, [9, 0.25]],
  [{ from: 2 * MS, to: 2 * MS }, [1, 2, 0.25]],
  [{ signals: ['p*r.c*'], from: 3 * MS }, [3]],
])('the filter %j', (filter, values) => {
  const rows = parse(textOf(EVENTS, 'csv', filter), { columns: true, cast: true });
  expect(rows.map(({ value }) => value)).toEqual(values);
});

test('a name that matches no signal is refused', () => {
  expect(() => textOf(EVENTS, 'csv', { signals: ['power.cores'] })).toThrow(/"power.core"/);
});

test('any text comes back from CSV, and none begins a formula', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@1a,;" \t\n\r') });
  fc.assert(
    fc.property(text, fc.double({ noNaN: true, noDefaultInfinity: true }), (words, number) => {
      const [[first, second]] = parse(csvLine([words, number]), { record_delimiter: '\n' });
      expect(first.replace(/^'/, '')).toBe(words);
      expect(/^\s*[=+\-@]/.test(first) && !/^-\d+$/.test(first)).toBe(false);
      expect(Number(second) === number).toBe(true);
    }),
    { numRuns: 500 },
  );
});

test("Perfetto's counters start with their windows, and a level is carried into an interval", () => {
  const counters = (filter) =>
    perfettoOf(EVENTS, { signals: ['power'], ...filter })
      .filter(({ ph }) => ph === 'C')
      .map(({ pid, name, ts, args }) => `${pid} ${name} ${ts} ${args.value}`);
  expect(counters({})).toEqual([
    '1 power.budget (W) 0 9',
    '2 power.core (W) 0 1',
    '3 power.core (W) 0 2',
    '3 power.core (W) 2000 3',
  ]);
  expect(counters({ from: 3 * MS })).toEqual([
    '1 power.budget (W) 3000 9',
    '3 power.core (W) 3000 3',
  ]);
});

test("a core's track in Perfetto shows just the threads that run on it, at every moment", () => {
  const names = ['a', 'b', 'c'];
  const each = (value) => fc.tuple(...names.map(() => value));
  const moment = fc.tuple(each(fc.nat(1)), each(fc.constantFrom('running', 'blocked')));
  fc.assert(
    fc.property(fc.array(moment, { minLength: 1 }), (moments) => {
      const slices = perfettoOf([
        signal('thread.core', { per: 'thread', labels: names }),
        signal('thread.state', { per: 'thread', labels: names }),
        ...moments.flatMap(([cores, states], step) => [
          sample(0, step * MS, cores),
          sample(
            1,
            step * MS,
            states.map((state) => THREAD_STATES.indexOf(state)),
          ),
        ]),
        results(moments.length * MS),
      ]).filter(({ ph }) => ph === 'X');
      moments.forEach(([cores, states], step) => {
        const time = 1000 * step + 500;
        for (const core of [0, 1]) {
          const running = names.filter((_, at) => cores[at] === core && states[at] === 'running');
          const shown = slices.filter(
            ({ pid, ts, dur }) => pid === core + 2 && ts < time && time < ts + dur,
          );
          expect(shown.map(({ name }) => name).join('|')).toBe(running.join(', '));
        }
      });
    }),
  );
});
