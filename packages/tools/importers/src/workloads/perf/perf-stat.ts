import { ProgramFile } from '@wattloom/contracts';
import {
  defineImporter,
  END_OF_TIME,
  formatQuantity,
  fromSeconds,
  quantity,
  z,
} from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { sum } from '../../files/numbers.js';
import { columnName } from '../../files/table.js';
import { ASSUMED_ACTIVITY } from '../activity.js';
import { clockOf } from '../clock.js';
import { missTime, phaseOf } from '../counted.js';
import type { Work } from '../timeline.js';
import { threadsOf } from '../waiting.js';
import { hasIntervals } from './lines.js';
import { readSamples, type Sample } from './samples.js';

const MOST_THREADS = 4096;
const USUAL_CLOCK = 2e9;
const HOW =
  'Record with: perf stat -I 10 -x, -e instructions,cycles,task-clock,cache-misses,branch-misses -o FILE PROGRAM';

const options = z.object({
  frequency: quantity('Hz')
    .optional()
    .describe('The clock that it ran at, where the counts should not decide that'),
  threads: z
    .int()
    .min(1)
    .max(MOST_THREADS)
    .optional()
    .describe('How many threads the counts of one line are split among'),
  missTime,
});

/** Nearly the largest: multiplexed counters have outliers. */
const high = (values: readonly number[]) =>
  values
    .filter((value) => value > 0 && value < Infinity)
    .sort((a, b) => a - b)
    .at(-1 - Math.floor(values.length / 20));

type Timed = Sample & { readonly instructions: number; readonly length: number };

/** The CPU time that a sample may have had. */
const capacityOf = ({ milliseconds, seconds, length }: Timed) =>
  milliseconds ? milliseconds / 1000 : (seconds ?? length);

/** What the samples of the whole run tell about each of them. */
function surveyOf(all: readonly Timed[], settings: z.output<typeof options>) {
  const timed = all.filter(({ cycles }) => cycles);
  const cpi =
    timed.length > 0
      ? sum(timed.map(({ cycles = 0 }) => cycles)) /
        sum(timed.map(({ instructions }) => instructions))
      : 1;
  const clock =
    settings.frequency ??
    high(timed.map((each) => (each.cycles ?? 0) / capacityOf(each))) ??
    USUAL_CLOCK;
  const parallel = high(all.map((each) => capacityOf(each) / each.length)) ?? 1;
  const threads =
    settings.threads ?? Math.min(MOST_THREADS, Math.max(1, Math.ceil(parallel - 0.1)));
  return { cpi, clock, threads, hasCycles: timed.length > 0 };
}

function workOf(
  sample: Timed,
  { cpi, clock, threads }: ReturnType<typeof surveyOf>,
  settings: z.output<typeof options>,
): Work {
  const {
    instructions,
    milliseconds,
    length,
    l1Misses = 0,
    l2Misses = 0,
    mispredictions = 0,
  } = sample;
  const cycles =
    sample.cycles || (milliseconds ? (milliseconds / 1000) * clock : instructions * cpi);
  const frequency = milliseconds && !settings.frequency ? cycles / (milliseconds / 1000) : clock;
  const events = sample.others.map(([name, count]) => [columnName(name), count] as const);
  const memorySeconds = l2Misses * settings.missTime;
  const phase = phaseOf({
    instructions,
    cycles,
    frequency,
    memorySeconds,
    l1Misses,
    l2Misses,
    mispredictions,
    events,
  });
  const busy = cycles / frequency / threads / length;
  // A thread that seems to pause for a moment in every interval is the counters' noise.
  return {
    phase: { ...phase, instructions: instructions / threads },
    busy: busy > 0.99 ? 1 : busy,
    frequency,
  };
}

export const perfStat = defineImporter({
  name: 'perf-stat',
  description: 'the output of perf stat -I -x, for a program or for each CPU',
  kind: ProgramFile,
  options,
  recognises: (source) =>
    hasIntervals(source.head()) ||
    /Performance counter stats|^#\s+time\s.*\scounts\b|^\s*\d+[,;][^\n,;]*[,;](instructions|cycles)\b/m.test(
      source.head(),
    ),
  read(source, settings) {
    const read = readSamples(source);
    if (read.length === 0)
      throw faultIn(
        source,
        undefined,
        `it has no intervals with separated fields, so there is no workload. ${HOW}`,
      );
    const seconds = sum(read.map((each) => each.seconds));
    if (fromSeconds(seconds) > END_OF_TIME)
      throw faultIn(
        source,
        undefined,
        'it covers more than 9,007 s, the longest time that can be simulated.',
      );
    const places = [
      ...new Set(
        read.flatMap(({ samples }) =>
          [...samples].flatMap(([place, { instructions }]) =>
            instructions === undefined ? [] : place,
          ),
        ),
      ),
    ];
    places.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    if (places.length > MOST_THREADS)
      throw faultIn(
        source,
        undefined,
        `it has ${places.length} CPUs or threads, and the limit is ${MOST_THREADS}.`,
      );
    const grid = read.map(({ samples, seconds: length }) =>
      places.map((place): Timed | undefined => {
        const sample = samples.get(place);
        return sample?.instructions
          ? { ...sample, instructions: sample.instructions, length }
          : undefined;
      }),
    );
    const all = grid.flat().filter((each) => each !== undefined);
    if (all.length === 0)
      throw faultIn(
        source,
        undefined,
        `it counts no instructions, so there is no workload. ${HOW}`,
      );
    const survey = surveyOf(all, settings);
    const { threads } = survey;
    if (threads * places.length > MOST_THREADS)
      throw faultIn(
        source,
        undefined,
        `this makes ${threads * places.length} threads, and the limit is ${MOST_THREADS}.`,
      );
    const intervals = grid.map((samples, index) => ({
      duration: Math.max(1, fromSeconds(read[index].seconds)),
      work: samples.flatMap((sample) =>
        Array<Work | undefined>(threads).fill(sample && workOf(sample, survey, settings)),
      ),
    }));
    const clock = clockOf(intervals);
    const empty = grid.filter((samples) => !samples.some(Boolean)).length;
    const assumed = [
      all.some(({ l2Misses }) => l2Misses !== undefined)
        ? `Memory time is ${formatQuantity(settings.missTime, 's')} for each miss in the last cache.`
        : 'Memory time is zero, since no cache misses were counted.',
      ASSUMED_ACTIVITY,
    ];
    if (!survey.hasCycles)
      assumed.push('No cycles were counted. They follow from task-clock, or else from a CPI of 1.');
    else if (!settings.frequency && !all.some(({ milliseconds }) => milliseconds))
      assumed.push(
        'Without task-clock, the clock is that of the busiest intervals, and fewer cycles mean idle time.',
      );
    if (threads > 1)
      assumed.push(`The counts are those of ${threads} CPUs together, and are split evenly.`);
    if (places.length > 1)
      assumed.push(
        'Each CPU is one thread. Who waited for whom is inferred from when each one worked.',
      );
    if (empty > 0) assumed.push(`${empty} intervals with no count of instructions are idle.`);
    return {
      data: {
        name: source.name.replace(/(\.perf)?\.(csv|txt|log)$/i, ''),
        origin: 'imported' as const,
        source: 'Imported from perf stat.',
        threads: threadsOf(intervals, threads * places.length),
      },
      clock: survey.hasCycles || settings.frequency ? clock : undefined,
      found: [
        `${read.length} intervals over ${formatQuantity(seconds, 's')}, at ${formatQuantity(clock, 'Hz', 3)}.`,
      ],
      assumed,
    };
  },
});
