import type { z } from '@wattloom/kernel';
import { LINE } from '../callgrind-options.js';
import type { Host } from '../native/host.js';
import type { coreOptions } from '../rule/cpi-rule.js';
import type { Counts } from '../rule/dumps.js';
import { NO_SLICE, type Slice } from './slices.js';

/** The host, and the rule by which its core is taken to work. */
export type Machine = Host & z.output<typeof coreOptions>;

export interface Counted extends Counts {
  /** The misses in the last cache that a core need not wait for: stores, and loads that go in order. */
  readonly streamed: number;
}

/** No core retires more instructions in a cycle. */
const WIDEST = 8;
/** Work that was not counted is taken to retire this many instructions in a cycle. */
export const ASSUMED_IPC = 1;

/** The nanoseconds that the rule gives each cause. */
function causesOf(counts: Counted, machine: Machine) {
  const cycle = 1e9 / machine.clock;
  const transfer = (LINE * 1e9) / machine.bandwidth;
  const scattered = counts.l2Misses - counts.streamed;
  return {
    base: (cycle * counts.instructions) / machine.width,
    dependency: cycle * (machine.dependency * counts.instructions + machine.loadUse * counts.loads),
    branch: cycle * machine.branchPenalty * counts.mispredictions,
    cache: (cycle * machine.l2Latency * (counts.l1Misses - counts.l2Misses)) / machine.overlap,
    transfers: transfer * counts.l2Misses,
    stalls: transfer * counts.streamed + 1e9 * machine.latency * scattered,
  };
}

/** A guess at the time of some work, in proportion to which measured time is divided among its parts. */
export function guessedTime(counts: Counted, machine: Machine): number {
  const { base, dependency, branch, cache, transfers, stalls } = causesOf(counts, machine);
  return base + dependency + branch + cache + Math.max(transfers, stalls / machine.overlap);
}

/**
 * Splits measured time by cause. Memory takes at least as long as its bandwidth needs for the misses.
 * It takes at most a whole latency for each, and no more than the widest core would leave of the time.
 * Within those bounds, it is the time that the assumed core does not need, as far as misses can explain it.
 */
export function sliceOf(time: number, counts: Counted | undefined, machine: Machine): Slice {
  if (!counts || counts.instructions <= 0) {
    const instructions = (ASSUMED_IPC * time * machine.clock) / 1e9;
    const base = Math.min(time, (time * ASSUMED_IPC) / machine.width);
    return { ...NO_SLICE, time, instructions, base, mostMemory: time, uncounted: time };
  }
  const { base, dependency, branch, cache, transfers, stalls } = causesOf(counts, machine);
  const room = Math.max(0, time - (base * machine.width) / WIDEST);
  const mostMemory = Math.min(room, 1e9 * machine.latency * counts.l2Misses);
  const leastMemory = Math.min(mostMemory, transfers);
  const left = time - base - dependency - branch - cache;
  const memory = Math.max(leastMemory, Math.min(left, stalls, mostMemory));
  const scale = Math.min(1, (time - memory) / (base + dependency + branch + cache));
  return {
    time,
    instructions: counts.instructions,
    l1Misses: counts.l1Misses,
    l2Misses: counts.l2Misses,
    base: scale * base,
    branch: scale * branch,
    cache: scale * cache,
    memory,
    leastMemory,
    mostMemory,
    uncounted: 0,
  };
}
