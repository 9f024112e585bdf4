import fc from 'fast-check';
import { Track } from '../src/thinning.js';
import { chartsOf, MS, results, sample, signal } from './support.js';

/** Samples at times that never fall, with repeated times and repeated values among them. */
const series = fc
  .array(fc.tuple(fc.constantFrom(0, 1, 7, 1000, 1e6), fc.integer({ min: -20, max: 20 })), {
    minLength: 1,
    maxLength: 600,
    size: 'max',
  })
  .map((steps) => {
    let time = 0;
    return steps.map(([gap, value]) => [(time += gap), value]);
  });

function trackOf(samples, limit) {
  const track = new Track(limit);
  for (const [time, value] of samples) track.add(time, value);
  track.fit(limit);
  const { times, values } = track.points;
  return { width: track.width, kept: times.map((time, at) => [time, values[at]]) };
}

const holding = (samples, time) => samples.findLast(([at]) => at <= time)?.[1];

test('the highest and the lowest value of every bucket stay, and no point is made up', () => {
  fc.assert(
    fc.property(series, fc.integer({ min: 8, max: 100 }), (samples, limit) => {
      const { width, kept } = trackOf(samples, limit);
      const held = new Map(samples);
      expect(kept.length).toBeLessThanOrEqual(limit);
      expect(kept.filter(([time, value]) => held.get(time) !== value)).toEqual([]);
      const extremes = (points, from) => {
        const within = points.filter(([time]) => time >= from && time < from + (width || 1));
        const values = [holding(points, from) ?? [], within.map(([, value]) => value)].flat();
        return [Math.min(...values), Math.max(...values)];
      };
      const starts = [...new Set([...held.keys()].map((time) => time - (time % (width || 1))))];
      expect(starts.map((from) => extremes(kept, from))).toEqual(
        starts.map((from) => extremes([...held], from)),
      );
    }),
  );
});

test('one sample in 100,000 that stands out is in the report, at its time, for each core', () => {
  const spikes = [1, 31_337, 64_000, 99_998];
  const events = [signal('mine.heat', { unit: 'W', per: 'core', labels: ['0', '1', '2', '3'] })];
  for (let step = 0; step < 100_000; step++) {
    const values = spikes.map((at, core) => (at === step ? 50 + core : 10 + Math.sin(step)));
    events.push(sample(0, step * MS, values));
  }
  const { curves, note } = chartsOf({ run: events })['mine.heat'];
  expect(note).toMatch(/Thinned/);
  curves.forEach(({ steps: { times, values } }, core) => {
    expect(times.length).toBeLessThan(10_000);
    expect(times[values.indexOf(50 + core)]).toBeCloseTo(spikes[core] / 1000, 9);
  });
});

test('a signal that is sampled often but seldom changes is not thinned', () => {
  const events = [signal('mine.mode')];
  for (let step = 0; step < 50_000; step++) events.push(sample(0, step * MS, [step >> 14]));
  const { steps } = chartsOf({ run: [...events, results(50_000 * MS)] })['mine.mode'].curves[0];
  expect(steps).toEqual({ times: [0, 16.384, 32.768, 49.152], values: [0, 1, 2, 3], end: 50 });
});
