import { sum } from '@wattloom/kernel';
import { median } from '../../files/numbers.js';
import type { StackBlock } from './logs.js';

// An idle core runs no instruction, which the logs count as one. So its CPI is the interval's cycles,
// and shows both how long the interval was and on whose clock the cycles are counted.

/** Fewer cycles than this for an instruction may be a core that works a little. */
const LEAST_CYCLES = 1000;
const CLOSE = 0.02;

export const isClose = (a: number, b: number): boolean => Math.abs(a / b - 1) < CLOSE;

/** The cycles that each idle core of an interval shows. */
export function idleCycles(block: StackBlock): { core: number; cycles: number }[] {
  const waits = [...block].filter(([name]) => /^(sync|imbalance)/.test(name));
  return (block.get('total') ?? []).flatMap((cycles, core) =>
    cycles >= LEAST_CYCLES &&
    !block.get('base')?.[core] &&
    sum(waits.map(([, values]) => values[core])) > cycles / 2
      ? [{ core, cycles }]
      : [],
  );
}

/** The length of an interval in seconds, as most idle cores show it that share core 0's clock. */
export function shownInterval(
  blocks: readonly StackBlock[],
  frequencies: (row: number) => readonly number[],
): number | undefined {
  const lengths = blocks.flatMap((block, row) => {
    const clocks = frequencies(row);
    return idleCycles(block)
      .filter(({ core }) => clocks[core] === clocks[0])
      .map(({ cycles }) => cycles / clocks[0]);
  });
  const middle = median(lengths);
  // A core that ran a few instructions shows a part of the length, and seldom the same part.
  const agreeing = lengths.filter((length) => isClose(length, middle)).length;
  return agreeing >= 3 && agreeing > 0.75 * lengths.length ? middle : undefined;
}

/** Whether idle cores count in core 0's cycles, as in one fork of CoMeT. Unknown if none has another clock. */
export function countsOnCoreZero(
  blocks: readonly StackBlock[],
  frequencies: (row: number) => readonly number[],
  seconds: number,
): boolean | undefined {
  let votes = 0;
  blocks.forEach((block, row) => {
    const clocks = frequencies(row);
    for (const { core, cycles } of idleCycles(block))
      votes +=
        Number(isClose(cycles, clocks[0] * seconds)) -
        Number(isClose(cycles, clocks[core] * seconds));
  });
  return votes === 0 ? undefined : votes > 0;
}
