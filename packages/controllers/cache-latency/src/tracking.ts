import type { LoopState } from './latency-tier.js';

/** A loop counts as saturated if it is at a bound in more than this share of its periods. */
const SATURATED = 0.1;

/** One that is not saturated has missed its set point if its mean is further off than this. */
const HELD = 0.03;

/** How well each latency loop has held its set point. */
export class Tracking {
  private readonly sums = new Map<number, { periods: number; ratio: number; saturated: number }>();

  constructor(private readonly labels: readonly string[]) {}

  add(loops: readonly LoopState[]): void {
    for (const { group, ratio, target, saturated } of loops) {
      const sum = this.sums.get(group) ?? { periods: 0, ratio: 0, saturated: 0 };
      sum.periods++;
      sum.ratio += ratio / target;
      sum.saturated += Number(saturated);
      this.sums.set(group, sum);
    }
  }

  /** The labels of the groups whose loops are saturated. */
  saturated(): string[] {
    return [...this.sums]
      .filter(([, { periods, saturated }]) => saturated > SATURATED * periods)
      .map(([group]) => this.labels[group]);
  }

  /** The labels of the other groups whose loops have missed their set points. */
  missed(): string[] {
    const saturated = this.saturated();
    return [...this.sums]
      .filter(([, { periods, ratio }]) => Math.abs(ratio / periods - 1) > HELD)
      .map(([group]) => this.labels[group])
      .filter((label) => !saturated.includes(label));
  }

  metrics(): Record<string, number> {
    if (this.sums.size === 0) return {};
    const metrics: Record<string, number> = {};
    let worst = 0;
    for (const [group, { periods, ratio, saturated }] of this.sums) {
      metrics[`cache-latency.group.${this.labels[group]}.error`] = ratio / periods - 1;
      metrics[`cache-latency.group.${this.labels[group]}.saturation`] = saturated / periods;
      worst = Math.max(worst, Math.abs(ratio / periods - 1));
    }
    return {
      ...metrics,
      'cache-latency.error': worst,
      'cache-latency.saturated': this.saturated().length,
    };
  }
}
