import { CPI_PARTS, cpiStack } from '@wattloom/contracts';
import { formatQuantity, sum, toSeconds, type Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { activityOf, ASSUMED_ACTIVITY } from '../activity.js';
import type { Interval, Work } from '../timeline.js';
import { powerOf, type RunPower } from './power.js';
import type { Run } from './run.js';
import type { Stack } from './stack.js';

/** An idle core shows the interval's cycles as its CPI, which makes one instruction or a few. */
const IDLE_INSTRUCTIONS = 10;
/** The logs and `sim.out` of one run agree in their instructions within this share. */
const AGREEMENT = 0.15;

/** The logs have no instruction counts. Cycles over CPI gives them, for each epoch of a core. */
function loggedInstructions({ epochs, summary }: Run, core: number): number[] {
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
  logged: readonly number[],
  power: RunPower | undefined,
): (Work | undefined)[] {
  const scale = (summary.instructions?.[core] ?? sum(logged)) / sum(logged);
  const spread = (misses: number, stall: (stack: Stack) => number) => {
    const stalls = epochs.map(({ stacks }, index) => logged[index] * stall(stacks[core]));
    const weights = sum(stalls) > 0 ? stalls : logged;
    const each = misses / sum(weights);
    return weights.map((weight) => weight * each);
  };
  const l2Total = summary.l2Misses?.[core] ?? 0;
  const l1Total = (summary.l1dMisses?.[core] ?? 0) + (summary.l1iMisses?.[core] ?? 0);
  const l2Misses = spread(l2Total, ({ pastL2 }) => pastL2);
  const l2Hits = spread(Math.max(0, l1Total - l2Total), ({ pastL1, pastL2 }) => pastL1 - pastL2);

  return epochs.map((epoch, index) => {
    if (logged[index] === 0) return undefined;
    const { total, waiting, cpi, memory } = epoch.stacks[core];
    const instructions = logged[index] * scale;
    const units = power?.units(index, core);
    const phase = {
      kind: 'phase' as const,
      instructions,
      cpi: cpiStack(Object.fromEntries(CPI_PARTS.map((part) => [part, cpi[part] / scale]))),
      memoryTime: memory / scale / epoch.frequencies[core],
      l1Misses: (l2Hits[index] + l2Misses[index]) / instructions,
      l2Misses: l2Misses[index] / instructions,
      activity: activityOf(scale / (total - waiting)),
      ...(power && { switched: power.switched(index, core) / instructions }),
      ...(units && { units }),
    };
    return { phase, busy: 1 - waiting / total, frequency: epoch.frequencies[core] };
  });
}

/** What each core did in each epoch. It adds to what the run assumes and warns of. */
export function intervalsOf(
  source: Source,
  run: Run,
): { intervals: Interval[]; power: RunPower | undefined } {
  const { cores, epochs, summary, assumed, warnings } = run;
  const logged = Array.from({ length: cores }, (_, core) => loggedInstructions(run, core));
  const totals = logged.map(sum);
  if (sum(totals) === 0)
    throw faultIn(source, undefined, 'every core is idle throughout, so there is no workload.');
  const stated = summary.instructions ?? totals;
  const gap = sum(totals.map((total, core) => Math.abs(total - stated[core]))) / sum(stated);
  if (gap > AGREEMENT)
    warnings.push(
      `The cores' instructions in the logs and in sim.out differ by ${formatQuantity(gap, '%', 3)}. Those of sim.out are used. Are all its files of one run?`,
    );
  if (!summary.instructions)
    assumed.push('Without sim.out, instructions are cycles over CPI, and no misses are counted.');
  const power = powerOf(run, logged);
  if (!power) assumed.push(ASSUMED_ACTIVITY);
  const work = logged.map((counts, core) => workOf(run, core, counts, power));
  const intervals = epochs.map(({ duration }, index) => ({
    duration,
    work: work.map((each) => each[index]),
  }));
  return { intervals, power };
}
