import type { CoreState, Level } from '@wattloom/contracts';
import { pow, toSeconds, type Time } from '@wattloom/kernel';
import type { Options } from './options.js';

/** One quantity of a core, as a power of its ratio to the reference, summed over time. */
class Exposure {
  private ratio = 0;
  private rate = 0;
  private seconds = 0;
  private since: Time = 0;

  constructor(private readonly exponent: number) {}

  set(ratio: number, now: Time): void {
    if (ratio === this.ratio) return;
    this.seconds = this.take(now);
    [this.ratio, this.rate] = [ratio, ratio > 0 ? pow(ratio, this.exponent) : 0];
  }

  /** The sum since it was last taken. */
  take(now: Time): number {
    const sum = this.seconds + this.rate * toSeconds(now - this.since);
    [this.seconds, this.since] = [0, now];
    return sum;
  }
}

/** What a core's voltage, clock and activity add to its wear, whatever its temperature. */
export class Stress {
  /** Black's J^n, where the current J goes with activity × V × f. */
  readonly current: Exposure;
  /** The threshold shifts by V^γ t^n, so the time until a given shift goes with V^(-γ/n). */
  readonly bias: Exposure;
  private readonly voltage: number;
  private readonly frequency: number;

  constructor(
    private readonly core: CoreState,
    top: Level,
    { reference, electromigration, nbti }: Options,
  ) {
    this.voltage = reference.voltage ?? top.voltage;
    this.frequency = reference.frequency ?? top.frequency;
    this.current = new Exposure(electromigration.exponent);
    this.bias = new Exposure(nbti.voltageExponent / nbti.timeExponent);
    this.update(0);
  }

  update(now: Time): void {
    const { level, load, mode } = this.core;
    const supply = mode === 'gated' ? 0 : level.voltage / this.voltage;
    this.bias.set(supply, now);
    this.current.set(((load?.activity ?? 0) * supply * level.frequency) / this.frequency, now);
  }
}
