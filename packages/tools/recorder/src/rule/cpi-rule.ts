import { cpiStack, type Phase } from '@wattloom/contracts';
import { activityOf } from '@wattloom/importers';
import { quantity, sum, z } from '@wattloom/kernel';
import type { Counts } from './dumps.js';

const cycles = (fallback: number) => z.number().min(0).max(10_000).default(fallback);

/** The assumed core for which the rule turns counts into time. */
export const coreOptions = z.object({
  width: z.int().min(1).max(64).default(4).describe('Instructions that the core issues in a cycle'),
  dependency: cycles(0.1).describe('Cycles that an instruction waits for operands, on average'),
  loadUse: cycles(0.5).describe('Further cycles for each load'),
  branchPenalty: cycles(14).describe('Cycles for each mispredicted branch'),
  l2Latency: cycles(12).describe('Cycles for each miss in an L1'),
  memoryLatency: quantity('s', '70 ns', { zero: true, max: 1e-3 }).describe(
    'Time for each miss in the L2',
  ),
  overlap: z
    .number()
    .min(1)
    .default(2)
    .describe('How many misses are outstanding at once (memory-level parallelism)'),
});

/** The clock at which the activity is judged. */
const NOMINAL_CLOCK = 3e9;

/** A first-order model: a steady flow of instructions, which each miss interrupts for a fixed time. */
export function phaseOf(counts: Counts, core: z.output<typeof coreOptions>): Phase {
  const { instructions } = counts;
  const [l1Misses, l2Misses] = [counts.l1Misses / instructions, counts.l2Misses / instructions];
  const parts = {
    base: 1 / core.width,
    dependency: core.dependency + (core.loadUse * counts.loads) / instructions,
    branch: (core.branchPenalty * counts.mispredictions) / instructions,
    cache: (core.l2Latency * l1Misses) / core.overlap,
  };
  const memoryTime = (core.memoryLatency * l2Misses) / core.overlap;
  const cpi = sum(Object.values(parts)) + memoryTime * NOMINAL_CLOCK;
  return {
    kind: 'phase',
    instructions,
    cpi: cpiStack(parts),
    memoryTime,
    l1Misses,
    l2Misses,
    activity: activityOf(1 / cpi),
  };
}
