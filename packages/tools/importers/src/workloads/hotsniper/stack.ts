import { CPI_PARTS, cpiStack, type CpiStack } from '@wattloom/contracts';
import { sum } from '@wattloom/kernel';
import { cacheOf, type Cache } from './caches.js';
import type { StackBlock } from './logs.js';

/** One core's cycles per instruction in one interval. */
export interface Stack {
  readonly total: number;
  /** The part that the core's clock runs. */
  readonly cpi: CpiStack;
  /** The part that it does not. */
  readonly memory: number;
  readonly waiting: number;
  /** Stalls beyond the L1 and beyond the L2, which tell when in the run the misses fell. */
  readonly pastL1: number;
  readonly pastL2: number;
}

const CAUSES: readonly (readonly [RegExp, keyof CpiStack | 'memory' | 'waiting'])[] = [
  [/^(sync|imbalance|dvfs-transition)/, 'waiting'],
  [/^(base|dispatch_width)/, 'base'],
  [/^(depend|issue|rs_full|serial|smt)/, 'dependency'],
  [/^branch/, 'branch'],
  [/^mem-(dram|remote)/, 'memory'],
  [/^(mem|ifetch|itlb|dtlb)/, 'cache'],
];

/** Three decimals in each of some thirty rows. */
const ROUNDING = 0.02;

/** A parent row usually holds only what its children leave out. Some versions write their sum. */
function additiveRows(block: StackBlock, core: number, total: number): [string, number][] {
  const rows = [...block].flatMap(([name, values]): [string, number][] =>
    name === 'total' ? [] : [[name, Math.max(0, values[core])]],
  );
  if (sum(rows.map(([, value]) => value)) <= total * (1 + ROUNDING)) return rows;
  const isChild = (name: string, parent: string) =>
    name.startsWith(`${parent}-`) && name !== 'mem-dram-cache';
  return rows.map(([parent, value]) => [
    parent,
    Math.max(
      0,
      value - sum(rows.filter(([name]) => isChild(name, parent)).map(([, each]) => each)),
    ),
  ]);
}

/**
 * `ownCycles` is the core's cycles in each one that the log counts. `fixedShare` is the part of a stall
 * on a cache that the core's clock does not shorten.
 */
export function stackOf(
  block: StackBlock,
  core: number,
  ownCycles: number,
  fixedShare: (cache: Cache) => number,
): Stack {
  const total = block.get('total')?.[core] ?? 0;
  const parts = { ...cpiStack({}), memory: 0, waiting: 0 };
  let [pastL1, pastL2] = [0, 0];
  for (const [name, value] of additiveRows(block, core, total)) {
    const cache = cacheOf(name);
    const fixed = cache ? value * fixedShare(cache) : 0;
    parts.memory += fixed;
    parts[CAUSES.find(([pattern]) => pattern.test(name))?.[1] ?? 'other'] += value - fixed;
    if (/^mem-(?!l1)/.test(name)) pastL1 += value * ownCycles;
    if (/^mem-(?!l[12])/.test(name)) pastL2 += value * ownCycles;
  }
  const listed = sum(CPI_PARTS.map((part) => parts[part])) + parts.memory;
  // A thread that wakes is charged its whole wait, of which earlier intervals have shown a part.
  const hasWoken = listed + parts.waiting > total * (1 + ROUNDING);
  const waiting = hasWoken ? Math.max(0, total - listed) : Math.min(total, parts.waiting);
  // The rows are rounded, so the working ones are scaled to what the total leaves for them.
  const working = (total - waiting) * ownCycles;
  const scale = listed > 0 ? working / listed : 0;
  const cpi = cpiStack(
    listed > 0
      ? Object.fromEntries(CPI_PARTS.map((part) => [part, parts[part] * scale]))
      : { other: working },
  );
  return {
    total: total * ownCycles,
    cpi,
    memory: parts.memory * scale,
    waiting: waiting * ownCycles,
    pastL1,
    pastL2,
  };
}
