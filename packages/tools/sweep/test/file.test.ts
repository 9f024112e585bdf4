import fs from 'node:fs';
import { catalogue } from '@wattloom/cli';
import fc from 'fast-check';
import { readAxis } from '../src/file/axes.js';
import { readSweepFile, runSweep } from '../src/index.js';
import { CHIP, laboratory } from './support.js';

const valuesOf = (axis) => readAxis('a', axis).choices.map(({ settings }) => settings[0].value);

test.each([
  [{ from: 0.1, to: 0.5, step: 0.1 }, [0.1, 0.2, 0.3, 0.4, 0.5]],
  [{ from: -0.3, to: 0.1, step: 0.1 }, [-0.3, -0.2, -0.1, 0, 0.1]],
  [{ from: 10, to: 1, step: 4 }, [10, 6, 2]],
  [{ from: '1 GHz', to: '2000 MHz', step: '500mhz' }, ['1 GHz', '1.5 GHz', '2 GHz']],
  [{ from: '1 GB/s', to: '2000 MB/s', count: 2 }, ['1 GB/s', '2 GB/s']],
  [{ from: '50%', to: '100%', count: 3 }, ['50%', '75%', '100%']],
  [{ from: '60 °C', to: '353.15 K', step: '10 K' }, ['60 °C', '70 °C', '80 °C']],
  [{ from: '1 us', to: '1 ms', count: 4, scale: 'log' }, ['1 us', '10 us', '100 us', '1000 us']],
  [{ from: 2, to: 64, count: 6, scale: 'log' }, [2, 4, 8, 16, 32, 64]],
  [{ from: 1, to: 10, count: 3, scale: 'log', whole: true }, [1, 3, 10]],
])('the range %j is %j', (range, values) => expect(valuesOf(range)).toEqual(values));

test('a range in thousandths has exactly the values that counting in whole numbers gives', () => {
  const whole = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(whole(-5000, 5000), whole(1, 900), whole(0, 60), (from, step, steps) => {
      const range = { from: from / 1000, to: (from + step * steps) / 1000, step: step / 1000 };
      expect(valuesOf(range)).toEqual(
        Array.from({ length: steps + 1 }, (_, at) => (from + step * at) / 1000),
      );
    }),
    { numRuns: 1000 },
  );
});

test('samples are uniform on their scale, follow their seed, and stay when more are asked for', () => {
  const range = { from: 1, to: 1e4, scale: 'log', samples: 2000 };
  const values = valuesOf(range);
  const gaps = values
    .toSorted((a, b) => a - b)
    .map((value, rank) => Math.abs(Math.log10(value) / 4 - (rank + 0.5) / 2000));
  // Kolmogorov and Smirnov's bound at 1%.
  expect(Math.max(...gaps)).toBeLessThan(1.63 / Math.sqrt(2000));
  expect(valuesOf({ ...range, samples: 5 })).toEqual(values.slice(0, 5));
  expect(valuesOf({ ...range, samples: 5, seed: 2 })).not.toEqual(values.slice(0, 5));
  expect(valuesOf({ from: 1, to: 4, whole: true, samples: 4 }).sort()).toEqual([1, 2, 3, 4]);
});

test('options that are drawn together have a column and a stream each', () => {
  const range = { from: 0, to: 1 };
  const labelsOf = (draw) =>
    readAxis('n', { samples: 50, draw }).choices.map(({ labels }) => labels);
  const rows = labelsOf({ x: range, y: range, z: ['a', 'b'] });
  expect(rows.map(([n, , y]) => [n, y])).toEqual(labelsOf({ y: range }));
  expect(rows.filter(([, x, y]) => x === y)).toEqual([]);
  expect(new Set(rows.map((row) => row[3]))).toEqual(new Set(['a', 'b']));
});

describe('before anything runs', () => {
  const { at } = laboratory({ 'chip.yaml': CHIP });
  // With no thread to load, any run would fail, and not be refused.
  const host = { catalogue, thread: at('none.js'), version: '1' };
  async function check(text, options = {}) {
    fs.writeFileSync(at('sweep.yaml'), `platform: chip.yaml\n${text}`);
    return runSweep(await readSweepFile(at('sweep.yaml')), host, {
      store: at('store'),
      ...options,
    });
  }

  test.each([
    ['axis: {}', /sweep.yaml:2: axis is not an option. Did you mean "axes"/],
    ['axes:\n  duration: []', /:3: axes.duration has no values/],
    ['axes:\n  duration: 1 ms', /belongs under "set"/],
    ['axes: { duration: [1 ms, 1 ms] }', /has the value 1 ms twice/],
    ['axes: { duration: { from: 1 ms, to: 2 ms } }', /exactly one of step, count and samples/],
    ['axes: { duration: { from: 1 ms, to: 2 W, count: 2 } }', /to must be in a unit like/],
    ['axes: { duration: { from: "0,5 ms", to: 2 ms, count: 2 } }', /from must be a number or/],
    ['axes: { duration: { from: 1 ms, to: 2 ms, step: 0 s } }', /must not be zero/],
    ['axes: { duration: { from: 1 s, to: 9 s, step: 1 ps } }', /the limit is 1000000/],
    ['axes: { duration: { from: 0 s, to: 9 s, count: 3, scale: log } }', /above zero/],
    ['axes: { a: { from: 1, to: 3, samples: 4, whole: true } }', /than the 3 that were found/],
    ['axes: { seed: [1, 2] }', /Give "seeds"/],
    ['seeds: [1, 1]', /a seed twice/],
    ['set: { "a[0]": 1 }\naxes: { a.0: [1] }', /:3: .*sets a.0, and so does "set"/],
    ['axes: { mean: { cases: { a: } } }', /a second column "mean"/],
    ['axes: { controller: [performance] }\nbaseline: { controller: performanc }', /Did you mean/],
    ['baseline: { controller: performance }', /there is no axis "controller"/],
    ['pareto: { min: [time], max: [time] }', /each once/],
    ['metrics: [tine]', /:2: .*no plugin of this sweep has the metric "tine". Did you mean "time"/],
    ['axes: { size: { cases: { gr\uFFFDer: } } }', /:2: .*Save the file as UTF-8/],
    ['timeLimit: 5', /timeLimit needs a unit/],
    ['depends: [gone]', /there is no file or folder gone/],
    ['axes:\n  controller:\n    - performance\n    - ondemnd', /:5: .*Did you mean "ondemand"/],
    [
      'axes:\n  models.core-model.cores:\n    - 2\n    - -1',
      /:5: .*\nThat is at models.core-model.cores=-1/,
    ],
    [
      'axes: { controller: [performance, freqpar] }',
      /needs PowerMeter.*\nThat is at controller=freqpar/,
    ],
    [
      'set: { models.power-model.budget: 50% }\naxes: { controllers.priority.order: [[0, 1], [0, 7]] }',
      /there is no core 7/,
    ],
  ])('%j is refused', async (text, message) => {
    await expect(check(text)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
    expect(fs.existsSync(at('store'))).toBe(false);
  });

  test('cases that come to the same run count once, and an axis without effect is named', async () => {
    const said = [];
    const sweep = (controllers) =>
      check(
        `axes: { controller: [${controllers}], controllers.ondemand.period: [1 ms, 2 ms, 3 ms] }\nseeds: 2`,
        { dryRun: true, notify: (message) => said.push(message) },
      );
    expect([(await sweep('performance, ondemand')).points, said]).toEqual([8, []]);
    expect((await sweep('performance, powersave')).points).toBe(4);
    expect(said).toEqual(['warning: the axis controllers.ondemand.period changes no run.']);
  });
});
