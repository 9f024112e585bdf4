import { paceOf, type Level } from '@wattloom/contracts';

/**
 * A first-order delta-sigma modulator. It alternates between the two levels around its target, and
 * carries the error over, so that the sum of its frequencies never strays by a whole level.
 */
export class DeltaSigma {
  private readonly paces: readonly number[];
  private below = 0;
  private fraction = 0;

  /** `carry`, from 0 to 1, decides when it first steps up. Domains that differ in it take turns. */
  constructor(
    levels: readonly Pick<Level, 'frequency' | 'configuration'>[],
    private carry = 0.5,
  ) {
    this.paces = levels.map(paceOf);
  }

  /** The same modulator for a table whose clocks have changed. It keeps its place between the levels. */
  on(levels: readonly Level[]): DeltaSigma {
    const next = new DeltaSigma(levels, this.carry);
    next.below = Math.min(this.below, levels.length - 1);
    next.fraction = next.below + 1 < levels.length ? this.fraction : 0;
    return next;
  }

  /** The frequency must lie within the table. */
  aim(frequency: number): void {
    const { paces } = this;
    let below = paces.length - 1;
    while (below > 0 && paces[below] > frequency) below--;
    const low = paces[below];
    this.below = below;
    this.fraction =
      below + 1 < paces.length ? Math.max(0, (frequency - low) / (paces[below + 1] - low)) : 0;
  }

  /** The level for the next subinterval. */
  next(): number {
    this.carry += this.fraction;
    if (this.carry < 1) return this.below;
    this.carry -= 1;
    return this.below + 1;
  }
}
