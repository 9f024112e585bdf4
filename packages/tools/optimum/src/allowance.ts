import type { BudgetOracle } from '@wattloom/contracts';
import { toSeconds } from '@wattloom/kernel';

/** A stretch of the budget, in seconds, with the joules above the floor that were allowed before it. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly watts: number;
  readonly earlier: number;
}

/** The energy that a budget leaves for work, above the chip's floor. */
export class Allowance {
  readonly stretches: readonly Stretch[];
  /** In seconds. */
  readonly window: number;
  /** The most watts of any stretch. */
  readonly highest: number;
  /**
   * The joules by which a run can be ahead of its budget, or behind it. A limiter binds only each
   * window's mean, so the chip may run flat out for one part of it and idle for the other.
   * Without one, the budget holds at every moment.
   */
  readonly leeway: number;

  /** `peak` is the most that the chip can draw above its floor, as it may while it has no budget. */
  constructor({ budget, window, isEnforced }: BudgetOracle, floor: number, peak: number) {
    const free = Math.ceil((budget.steps.at(0)?.at ?? Infinity) / window) * window;
    const later = budget.steps.map(({ at }) => at).filter((at) => at > free);
    const starts = [...new Set([0, free, ...later])].filter(Number.isFinite);
    let earlier = 0;
    this.stretches = starts.map((at, index) => {
      const [from, to] = [toSeconds(at), toSeconds(starts[index + 1] ?? Infinity)];
      const stretch = { from, to, watts: at < free ? peak : budget.at(at) - floor, earlier };
      earlier += stretch.watts * (to - from);
      return stretch;
    });
    this.window = toSeconds(window);
    this.highest = this.stretches.reduce((most, { watts }) => Math.max(most, watts), 0);
    const steady = Math.min(this.highest, peak);
    this.leeway = isEnforced ? (this.window * (peak - steady) * steady) / peak : 0;
  }

  /** The joules that can have been spent at a moment within a run. */
  until(time: number): number {
    const end = Math.ceil(time / this.window) * this.window;
    const last = this.stretches.findLast(({ from }) => from <= end) ?? this.stretches[0];
    return last.earlier + last.watts * (end - last.from);
  }
}
