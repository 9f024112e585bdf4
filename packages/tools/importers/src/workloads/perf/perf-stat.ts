import { ProgramFile } from '@wattloom/contracts';
import {
  defineImporter,
  END_OF_TIME,
  formatQuantity,
  fromSeconds,
  quantity,
  sum,
  z,
} from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { hertz, noNotes, someOf } from '../../files/notes.js';
import { columnName } from '../../files/table.js';
import { ASSUMED_ACTIVITY } from '../activity.js';
import { clockOf } from '../clock.js';
import { cutsIn, missTime, phaseOf } from '../counted.js';
import { doubtsOf } from '../doubts.js';
import type { Work } from '../timeline.js';
import { threadsOf } from '../waiting.js';
import { withEnergy } from './energy.js';
import { isJson } from './json.js';
import { hasIntervals } from './lines.js';
import { high, paceOf, type Pace } from './pace.js';
import { workingPlaces } from './places.js';
import { readRecording, type Place, type Sample } from './samples.js';

const MOST_THREADS = 4096;
const HOW =
  'Record with: perf stat -I 10 -x, -e instructions,cycles,task-clock,cache-misses,branch-misses -o FILE PROGRAM';

const options = z.object({
  frequency: quantity('Hz')
    .optional()
    .describe('The clock that the program ran at, in place of the one derived from the counts'),
  threads: z
    .int()
    .min(1)
    .max(MOST_THREADS)
    .optional()
    .describe('How many threads the counts of one line are split among'),
  missTime,
});

/** A sample's work, where `busy` counts CPUs. */
function workOf(sample: Sample | undefined, pace: (sample: Sample) => Pace, perMiss: number) {
  if (!sample?.instructions) return undefined;
  const { instructions, l1Misses, l2Misses = 0, mispredictions } = sample;
  const { cycles, frequency } = pace(sample);
  const phase = phaseOf({
    instructions,
    cycles,
    frequency,
    memorySeconds: l2Misses * perMiss,
    l1Misses,
    l2Misses,
    mispredictions,
    events: [...sample.others].map(([name, count]) => [columnName(name), count] as const),
  });
  return { phase, busy: cycles / frequency / sample.length, frequency };
}

/** One of the threads that share a place's work evenly. */
function shareOf({ phase, busy, frequency }: Work, threads: number): Work {
  // A thread that seems to pause for a moment in every interval is the counters' noise.
  return {
    phase: { ...phase, instructions: phase.instructions / threads },
    busy: busy / threads > 0.99 ? 1 : busy / threads,
    frequency,
  };
}

/** As many threads as keep the busiest intervals within their time, but for the counters' noise. */
function threadsFor(work: readonly (Work | undefined)[]): number {
  const loads = work.map((each) => each?.busy ?? 0);
  const total = sum(loads);
  let threads = Math.max(1, Math.ceil((high(loads) ?? 1) - 0.1));
  const excess = () => sum(loads.map((load) => Math.max(0, load - threads - 0.1)));
  while (threads <= MOST_THREADS && excess() > 0.01 * total) threads++;
  return threads;
}

function assumptionsOf(places: readonly Place[], most: number, perMiss: number): string[] {
  const any = (holds: (sample: Sample) => unknown) =>
    places.some(({ samples }) => samples.some((each) => each && holds(each)));
  const cgroups = [...new Set(places.map(({ cgroup }) => cgroup))];
  return [
    any(({ l2Misses }) => l2Misses !== undefined)
      ? `Memory time is ${formatQuantity(perMiss, 's')} for each miss in the last cache.`
      : 'Memory time is zero, since no cache misses were counted.',
    any(({ isHybrid }) => isHybrid) &&
      'It moved between the kinds of core of a hybrid chip. Each interval has their mean clock and CPI.',
    most > 1 &&
      `The counts of up to ${most} CPUs are added up, and are split evenly among threads.`,
    cgroups.length > 1 && `Each cgroup is an independent program: ${someOf(cgroups)}.`,
    places.length > cgroups.length &&
      'Each CPU is one thread. Who waited for whom is inferred from when each one worked.',
  ].filter((sentence) => sentence !== false);
}

export const perfStat = defineImporter({
  name: 'perf-stat',
  description: 'the output of perf stat -I with -x or -j, for a program or for each CPU',
  kind: ProgramFile,
  options,
  recognises: (source) =>
    isJson(source.head()) ||
    hasIntervals(source.head()) ||
    /Performance counter stats|^#\s+time\s.*\scounts\b|^\s*\d+[,;][^\n,;]*[,;](cpu_\w+\/)?(instructions|cycles)\b/m.test(
      source.head(),
    ),
  read(source, settings) {
    const refuse = (fault: string) => faultIn(source, undefined, fault);
    const recording = readRecording(source);
    const { lengths } = recording;
    if (lengths.length === 0)
      throw refuse(`it has no intervals with separated fields, so there is no workload. ${HOW}`);
    if (fromSeconds(sum(lengths)) > END_OF_TIME)
      throw refuse('it covers more than 9,007 s, the longest time that can be simulated.');
    const notes = noNotes();
    const places = workingPlaces(recording, notes);
    if (!places.some(({ samples }) => samples.some((each) => each?.instructions)))
      throw refuse(`it counts no instructions, so there is no workload. ${HOW}`);
    const pace = paceOf(places, settings.frequency, notes);
    const work = places.map(({ samples }) =>
      samples.map((sample) => workOf(sample, pace, settings.missTime)),
    );
    const counts = work.map((each) => settings.threads ?? threadsFor(each));
    if (sum(counts) > MOST_THREADS)
      throw refuse(
        `its counts need more than ${MOST_THREADS} threads, which is the limit. Check the units of its times.`,
      );
    const owners = counts.flatMap((count, place) => Array<number>(count).fill(place));
    const counted = lengths.map((seconds, at) => {
      const shares = work.map((each, place) => each[at] && shareOf(each[at], counts[place]));
      return {
        duration: Math.max(1, fromSeconds(seconds)),
        work: owners.map((own) => shares[own]),
      };
    });
    const energy = withEnergy(recording, counted, notes);
    const intervals = energy?.intervals ?? counted;
    const programs = [...new Set(places.map(({ cgroup }) => cgroup))].map((cgroup) =>
      [...owners.keys()].filter((thread) => places[owners[thread]].cgroup === cgroup),
    );
    const clock = clockOf(intervals);
    const hasCycles = places.some(({ samples }) => samples.some((each) => each?.cycles));
    return {
      data: {
        name: source.name.replace(/(\.perf)?\.(csv|txt|log|jsonl?)$/i, ''),
        origin: 'imported' as const,
        source: 'Imported from perf stat.',
        threads: threadsOf(intervals, owners.length, programs),
        ...(energy && { measured: energy.measured }),
      },
      clock: hasCycles || settings.frequency ? clock : undefined,
      found: [
        `${lengths.length} intervals over ${formatQuantity(sum(lengths), 's')}, at ${hertz(clock)}.`,
      ],
      assumed: [
        ...assumptionsOf(places, Math.max(...counts), settings.missTime),
        ...cutsIn(intervals.flatMap(({ work }) => work)),
        ...notes.assumed,
        ...(energy ? [] : [ASSUMED_ACTIVITY]),
      ],
      warnings: [...notes.warnings, ...doubtsOf(source, intervals)],
    };
  },
});
