import { cpiStack, totalCpi, type Phase } from '@wattloom/contracts';
import { quantity } from '@wattloom/kernel';
import { activityOf } from './activity.js';

/** Misses overlap on an out-of-order core. Their time is cut to leave it at least this CPI. */
const LEAST_CPI = 0.25;

const BRANCH_PENALTY = 14;

export const missTime = quantity('s', '35 ns', { zero: true, max: 1e-3 }).describe(
  'The stall time of one miss in the last cache, after allowing for the usual overlap of misses',
);

/** What hardware counters show of a stretch of work. `cycles` includes those spent waiting for memory. */
export interface Counted {
  readonly instructions: number;
  readonly cycles: number;
  readonly frequency: number;
  readonly memorySeconds: number;
  readonly l1Misses?: number;
  readonly l2Misses?: number;
  readonly mispredictions?: number;
  readonly events?: readonly (readonly [name: string, count: number])[];
}

/** A phase that takes the counted time at the counted clock. */
export function phaseOf(counted: Counted, leastCpi = LEAST_CPI): Phase {
  const {
    instructions,
    cycles,
    frequency,
    l1Misses = 0,
    l2Misses = 0,
    mispredictions = 0,
    events = [],
  } = counted;
  const stalled = Math.max(
    0,
    Math.min(counted.memorySeconds * frequency, cycles - leastCpi * instructions),
  );
  const cpi = (cycles - stalled) / instructions;
  const base = Math.min(cpi, LEAST_CPI);
  const branch = Math.min(cpi - base, (BRANCH_PENALTY * mispredictions) / instructions);
  return {
    kind: 'phase',
    instructions,
    cpi: cpiStack({ base, branch, other: Math.max(0, cpi - base - branch) }),
    memoryTime: stalled / frequency / instructions,
    l1Misses: Math.max(l1Misses, l2Misses) / instructions,
    l2Misses: l2Misses / instructions,
    activity: activityOf(instructions / cycles),
    ...(events.length > 0 && {
      events: Object.fromEntries(events.map(([name, count]) => [name, count / instructions])),
    }),
  };
}

/** Says in how many of these stretches `phaseOf` had to cut the memory time. */
export function cutsIn(work: readonly ({ readonly phase: Phase } | undefined)[]): string[] {
  const phases = work.flatMap((each) => each?.phase ?? []);
  const cut = phases.filter(
    ({ cpi, memoryTime }) => memoryTime > 0 && Math.abs(totalCpi(cpi) - LEAST_CPI) < 1e-9,
  );
  if (cut.length === 0) return [];
  return [
    `In ${cut.length} of ${phases.length} phases the memory time is more than the cycles allow, so it is cut to leave the core a CPI of ${LEAST_CPI}.`,
  ];
}
