import { ProgramFile } from '@wattloom/contracts';
import { defineImporter, formatTime, fromSeconds, sum, z } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { hertz, noNotes } from '../../files/notes.js';
import { ASSUMED_ACTIVITY } from '../activity.js';
import { clockOf } from '../clock.js';
import { cutsIn, phaseOf } from '../counted.js';
import { doubtsOf } from '../doubts.js';
import type { Interval, Work } from '../timeline.js';
import { ASSUMED_WAITING, threadsOf } from '../waiting.js';
import { readStretches, type Activity, type Model, type Stretch } from './activity.js';
import { coresOf, skippedModels } from './cores.js';
import { BEGIN } from './dumps.js';

const options = z.object({
  skip: z
    .union([z.string().transform((name) => [name]), z.array(z.string())])
    .default([])
    .describe('CPU models whose work is left out, such as system.cpu where it only fast-forwards'),
});

/** The work of the models of one core, which ran one after another. */
function workOf(activities: readonly Activity[], ticks: number, tick: number): Work | undefined {
  if (activities.length === 0) return undefined;
  const total = (of: (each: Activity) => number) => sum(activities.map(of));
  const [busy, cycles] = [total((each) => each.busy), total((each) => each.busy / each.period)];
  const frequency = cycles / (busy * tick);
  const phase = phaseOf({
    instructions: total((each) => each.instructions),
    cycles,
    frequency,
    memorySeconds: total((each) => each.ticks) * tick,
    l1Misses: total((each) => each.l1Misses),
    l2Misses: total((each) => each.l2Misses),
  });
  return { phase, busy: Math.min(1, busy / ticks), frequency };
}

function intervalOf(
  stretch: Stretch,
  cores: readonly Model[][],
  skipped: readonly Model[],
): Interval {
  const { activities, tick } = stretch;
  const own = cores.map((models) =>
    models.flatMap((model) => (skipped.includes(model) ? [] : (activities.get(model.path) ?? []))),
  );
  // Where a model that is left out ran too, only the time of the others remains.
  const ticks = skipped.some(({ path }) => activities.has(path))
    ? Math.max(0, ...own.map((each) => sum(each.map(({ busy }) => busy))))
    : stretch.ticks;
  return {
    duration: fromSeconds(ticks * tick),
    work: own.map((each) => workOf(each, ticks, tick)),
  };
}

export const gem5 = defineImporter({
  name: 'gem5',
  description: 'a gem5 stats.txt, or the folder that holds it',
  kind: ProgramFile,
  options,
  recognises: (source) => BEGIN.test((source.child('stats.txt') ?? source).head()),
  read(source, { skip }) {
    const file = source.child('stats.txt') ?? source;
    const refuse = (cause: string) =>
      faultIn(file, undefined, `${cause}, so there is no workload.`);
    const notes = noNotes();
    const { stretches, models } = readStretches(file, notes);
    if (stretches.length === 0) throw refuse('it holds no dump in which time passes');
    if (models.length === 0) throw refuse('the simulated system has no CPU');
    // Only gem5's own name for the file shows that the configuration beside it is of the same run.
    const config = /^stats\.txt$/i.test(file.name) ? file.sibling('config.ini') : undefined;
    const skipped = skippedModels(models, stretches, { config, skip }, notes);
    const cores = coresOf(models, stretches, skipped, notes);
    const intervals = stretches
      .map((stretch) => intervalOf(stretch, cores, skipped))
      .filter(({ duration }) => duration > 0);
    if (!intervals.some(({ work }) => work.some(Boolean)))
      throw refuse('no CPU commits an instruction');
    const clock = clockOf(intervals);
    return {
      data: {
        name: source.name.replace(/(\.stats)?\.txt$/i, ''),
        origin: 'imported' as const,
        source: "Imported from gem5's statistics.",
        threads: threadsOf(intervals, cores.length),
      },
      clock,
      found: [
        `${cores.length} cores over ${formatTime(sum(intervals.map(({ duration }) => duration)))}, in ${intervals.length} dumps, at ${hertz(clock)}.`,
      ],
      assumed: [
        intervals.some(({ work }) => work.some((each) => each?.phase.memoryTime))
          ? "Memory time is the time that misses spent beyond the last cache, or else the DRAM's latency."
          : 'Memory time is zero, since no latency of misses or of the DRAM is given.',
        ...cutsIn(intervals.flatMap(({ work }) => work)),
        ...notes.assumed,
        ASSUMED_ACTIVITY,
        ...(cores.length > 1 ? [ASSUMED_WAITING] : []),
      ],
      warnings: [...notes.warnings, ...doubtsOf(file, intervals, { isStated: true })],
    };
  },
});
