import { CPI_PARTS, cpiStack, type CpiStack } from '@wattloom/contracts';
import { sum } from '../../files/numbers.js';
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

/** `uncoreRows` are the cache levels that have a clock of their own. */
export function stackOf(block: StackBlock, core: number, uncoreRows: readonly string[]): Stack {
  const total = block.get('total')?.[core] ?? 0;
  const parts = { ...cpiStack({}), memory: 0, waiting: 0 };
  let [pastL1, pastL2] = [0, 0];
  for (const [name, value] of additiveRows(block, core, total)) {
    const isUncore = uncoreRows.some((row) => name.startsWith(row));
    parts[isUncore ? 'memory' : (CAUSES.find(([pattern]) => pattern.test(name))?.[1] ?? 'other')] +=
      value;
    if (/^mem-(?!l1)/.test(name)) pastL1 += value;
    if (/^mem-(?!l[12])/.test(name)) pastL2 += value;
  }
  // The rows are rounded, so the working ones are scaled to what the total leaves for them.
  const waiting = Math.min(total, parts.waiting);
  const listed = sum(CPI_PARTS.map((part) => parts[part])) + parts.memory;
  const scale = listed > 0 ? (total - waiting) / listed : 0;
  const cpi = cpiStack(
    listed > 0
      ? Object.fromEntries(CPI_PARTS.map((part) => [part, parts[part] * scale]))
      : { other: total - waiting },
  );
  return { total, cpi, memory: parts.memory * scale, waiting, pastL1, pastL2 };
}
