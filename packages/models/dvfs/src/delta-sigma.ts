import type { Level } from '@wattloom/contracts';

/**
 * A first-order delta-sigma modulator. It alternates between the two levels around its target, and
 * carries the error over, so that the sum of its frequencies never strays by a whole level.
 */
export class DeltaSigma {
  private below = 0;
  private fraction = 0;

  /** `carry`, from 0 to 1, decides when it first steps up. Domains that differ in it take turns. */
  constructor(
    private readonly levels: readonly Pick<Level, 'frequency'>[],
    private carry = 0.5,
  ) {}

  /** The frequency must lie within the table. */
  aim(frequency: number): void {
    const { levels } = this;
    let below = levels.length - 1;
    while (below > 0 && levels[below].frequency > frequency) below--;
    const low = levels[below].frequency;
    this.below = below;
    this.fraction =
      below + 1 < levels.length
        ? Math.max(0, (frequency - low) / (levels[below + 1].frequency - low))
        : 0;
  }

  /** The level for the next subinterval. */
  next(): number {
    this.carry += this.fraction;
    if (this.carry < 1) return this.below;
    this.carry -= 1;
    return this.below + 1;
  }
}
