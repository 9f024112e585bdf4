import { nextOutput, type Gains } from './loops.js';
import type { Partitioner } from './partitioner.js';

/** What one loop saw and did in a period. */
export interface LoopState {
  readonly group: number;
  readonly reference: number;
  /** Its latency over the reference's, and the set point of that. */
  readonly ratio: number;
  readonly target: number;
  saturated: boolean;
}

/**
 * The N − 1 loops of section III. Each holds one group's latency relative to a reference, by the
 * ratio c of the reference's banks to the group's. The reference has the lowest set point: it tends
 * to hold most banks, and where c is above 1, a step of c moves few of them.
 */
export class LatencyTier {
  /** Each group's banks, up to a common factor. */
  private readonly weights: number[];
  private readonly lastErrors: number[];
  private reference = -1;

  constructor(
    private readonly partitioner: Partitioner,
    private readonly gains: Gains,
  ) {
    this.weights = partitioner.members.map(() => NaN);
    this.lastErrors = partitioner.members.map(() => 0);
  }

  /**
   * The banks of the groups at work, as fractions of `total`. A latency is NaN where there was no
   * access. A group with no set point keeps an even share.
   */
  update(
    working: readonly number[],
    total: number,
    latencies: readonly number[],
    setPoints: readonly (number | null)[],
  ): { shares: number[]; loops: LoopState[] } {
    const { weights, partitioner } = this;
    const even = total / working.length;
    const controlled = working.filter((group) => setPoints[group] !== null);
    const present = new Set(controlled);
    weights.forEach((weight, group) => {
      if (!present.has(group)) [weights[group], this.lastErrors[group]] = [NaN, 0];
      else if (Number.isNaN(weight)) weights[group] = even;
    });
    const loops = this.step(
      controlled.filter((group) => latencies[group] > 0),
      total,
      latencies,
      (group) => setPoints[group] ?? 1,
    );
    // Against wind-up, each loop goes on from the banks that it can have.
    partitioner
      .sharesOf(controlled, weights, even * controlled.length)
      .forEach((share, index) => (weights[controlled[index]] = share));
    const atFloor = (group: number) => weights[group] <= partitioner.minBanks * (1 + 1e-9);
    for (const loop of loops)
      loop.saturated = atFloor(loop.ratio < loop.target ? loop.group : loop.reference);
    return { shares: working.map((group) => (present.has(group) ? weights[group] : even)), loops };
  }

  private step(
    measured: readonly number[],
    total: number,
    latencies: readonly number[],
    setPointOf: (group: number) => number,
  ): LoopState[] {
    const { weights, lastErrors } = this;
    if (measured.length < 2) return [];
    const reference = measured.reduce((best, group) =>
      setPointOf(group) < setPointOf(best) ? group : best,
    );
    if (reference !== this.reference) lastErrors.fill(0);
    this.reference = reference;
    return measured
      .filter((group) => group !== reference)
      .map((group) => {
        const ratio = latencies[group] / latencies[reference];
        const target = setPointOf(group) / setPointOf(reference);
        const c = nextOutput(
          weights[reference] / weights[group],
          target - ratio,
          lastErrors[group],
          this.gains,
        );
        weights[group] = weights[reference] / Math.max(c, 1 / total);
        lastErrors[group] = target - ratio;
        return { group, reference, ratio, target, saturated: false };
      });
  }
}
