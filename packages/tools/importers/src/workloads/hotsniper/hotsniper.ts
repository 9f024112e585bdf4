import { CPI_PARTS, cpiStack, ProgramFile } from '@wattloom/contracts';
import { defineImporter, duration, formatTime, toSeconds, z, type Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { sum } from '../../files/numbers.js';
import { activityOf, ASSUMED_ACTIVITY } from '../activity.js';
import { clockOf } from '../clock.js';
import type { Work } from '../timeline.js';
import { threadsOf } from '../waiting.js';
import { powerOf, type RunPower } from './power.js';
import { readRun, STACK_LOG, type Run } from './run.js';
import type { Stack } from './stack.js';

/** An idle core shows the interval's cycles as its CPI, which makes one instruction or a few. */
const IDLE_INSTRUCTIONS = 10;

/** The logs have no instruction counts. Cycles over CPI gives them roughly, for each epoch of a core. */
function roughInstructions({ epochs, summary }: Run, core: number): number[] {
  return epochs.map(({ stacks, frequencies, duration }) => {
    const { total, waiting } = stacks[core];
    if (!(total > waiting) || summary.instructions?.[core] === 0) return 0;
    const instructions = (frequencies[core] * toSeconds(duration)) / total;
    return instructions < IDLE_INSTRUCTIONS && waiting > total / 2 ? 0 : instructions;
  });
}

/** Scales a core's instructions to the total of `sim.out`, and its CPI the other way, which keeps its time. */
function workOf(
  { epochs, summary }: Run,
  core: number,
  rough: readonly number[],
  power: RunPower | undefined,
): (Work | undefined)[] {
  const scale = (summary.instructions?.[core] ?? sum(rough)) / sum(rough);
  const spread = (misses: number, stall: (stack: Stack) => number) => {
    const stalls = epochs.map(({ stacks }, index) => rough[index] * stall(stacks[core]));
    const weights = sum(stalls) > 0 ? stalls : rough;
    const each = misses / sum(weights);
    return weights.map((weight) => weight * each);
  };
  const l2Total = summary.l2Misses?.[core] ?? 0;
  const l1Total = (summary.l1dMisses?.[core] ?? 0) + (summary.l1iMisses?.[core] ?? 0);
  const l2Misses = spread(l2Total, ({ pastL2 }) => pastL2);
  const l2Hits = spread(Math.max(0, l1Total - l2Total), ({ pastL1, pastL2 }) => pastL1 - pastL2);

  return epochs.map((epoch, index) => {
    if (rough[index] === 0) return undefined;
    const { total, waiting, cpi, memory } = epoch.stacks[core];
    const instructions = rough[index] * scale;
    const phase = {
      kind: 'phase' as const,
      instructions,
      cpi: cpiStack(Object.fromEntries(CPI_PARTS.map((part) => [part, cpi[part] / scale]))),
      memoryTime: memory / scale / epoch.frequencies[core],
      l1Misses: (l2Hits[index] + l2Misses[index]) / instructions,
      l2Misses: l2Misses[index] / instructions,
      activity: activityOf(scale / (total - waiting)),
      ...(power && { switched: power.switched(epoch, core) / instructions }),
    };
    return { phase, busy: 1 - waiting / total, frequency: epoch.frequencies[core] };
  });
}

const fileOf = (source: Source) => (name: string) =>
  source.isFolder ? source.child(name) : name === STACK_LOG ? source : source.sibling(name);

export const hotsniper = defineImporter({
  name: 'hotsniper',
  description: `a HotSniper or CoMeT result folder, with its ${STACK_LOG}`,
  kind: ProgramFile,
  options: z.object({
    interval: duration()
      .optional()
      .describe('The time of one line of the logs, where sim.cfg is missing'),
  }),
  recognises: (source) =>
    source.isFolder
      ? source.child(STACK_LOG) !== undefined
      : /^[ \t"]*metric[\s,;"]+core ?0\b/im.test(source.head()),
  read(source, { interval }) {
    const run = readRun(source, fileOf(source), interval);
    const { cores, epochs, summary, assumed } = run;
    const rough = Array.from({ length: cores }, (_, core) => roughInstructions(run, core));
    if (rough.every((counts) => sum(counts) === 0))
      throw faultIn(source, undefined, 'every core is idle throughout, so there is no workload.');
    const power = powerOf(run, (epoch, core) => rough[core][epoch] === 0);
    const work = rough.map((counts, core) => workOf(run, core, counts, power));
    const intervals = epochs.map(({ duration }, index) => ({
      duration,
      work: work.map((each) => each[index]),
    }));
    if (!summary.instructions)
      assumed.push(
        'Without sim.out, instructions are cycles over CPI, which can be 10% off, and there are no miss counts.',
      );
    if (!power) assumed.push(ASSUMED_ACTIVITY);
    assumed.push(
      'Each core is one thread. Who waited for whom is inferred from when each one worked.',
    );
    return {
      data: {
        name: source.name.replace(/\.log$/i, ''),
        origin: 'imported' as const,
        source: 'Imported from the logs of HotSniper or CoMeT.',
        threads: threadsOf(intervals, cores),
        ...(power && { measured: power.measured }),
      },
      clock: clockOf(intervals),
      found: [
        `${cores} cores over ${formatTime(sum(epochs.map((epoch) => epoch.duration)))}, in ${epochs.length} intervals${power ? ', with their power' : ''}.`,
      ],
      assumed,
    };
  },
});
