import type { Count, Sample } from './samples.js';

type Samples = readonly (Sample | undefined)[];
type Amount = (sample: Sample) => number | undefined;

/** For each interval, the ratio of two amounts in the nearest one that has both. */
function nearestRatios(samples: Samples, top: Amount, bottom: Amount): (number | undefined)[] {
  const ratios = samples.map((sample) => {
    const [above, below] = sample ? [top(sample), bottom(sample)] : [];
    return above !== undefined && below ? above / below : undefined;
  });
  const known = [...ratios.keys()].filter((at) => ratios[at] !== undefined);
  let next = 0;
  return ratios.map((_, at) => {
    while (next + 1 < known.length && known[next + 1] - at < at - known[next]) next++;
    return ratios[known[next]];
  });
}

const timeOf: Amount = ({ cpuSeconds, seconds }) => cpuSeconds ?? seconds;

/** Each count that may be missing, with what it is estimated from, in the order in which that is tried. */
const RULES: readonly (readonly [Count, Amount])[] = [
  ['instructions', ({ cycles }) => cycles],
  ['instructions', timeOf],
  ['cycles', ({ cpuSeconds }) => cpuSeconds],
  ['cycles', ({ instructions }) => instructions],
  ['l1Misses', ({ instructions }) => instructions],
  ['l2Misses', ({ instructions }) => instructions],
  ['mispredictions', ({ instructions }) => instructions],
];

/**
 * An event that got no turn on a counter is `<not counted>`, although the others show work. It then
 * gets the rate that it had in the nearest interval. Where nothing was counted, nothing ran.
 */
export function withoutGaps(samples: Samples): Samples {
  let filled = samples;
  for (const [count, basis] of RULES) {
    const ratios = nearestRatios(filled, (sample) => sample[count], basis);
    filled = filled.map((sample, at) => {
      const [amount, ratio] = [sample && basis(sample), ratios[at]];
      if (!sample || sample[count] !== undefined || !amount || ratio === undefined) return sample;
      return { ...sample, [count]: amount * ratio };
    });
  }
  return filled;
}
