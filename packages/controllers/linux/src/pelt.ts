// Per-entity load tracking, after Linux's Documentation/scheduler/schedutil.rst.
import { MICROSECOND, pow, type Time } from '@wattloom/kernel';

export const PELT_PERIOD: Time = 1024 * MICROSECOND;
/** In periods. */
const HALF_LIFE = 32;
const Y = pow(0.5, 1 / HALF_LIFE);
/** The sum of all earlier periods of a thread that has always run. */
const HISTORY = Y / (1 - Y);

/** u₀ + u₁y + u₂y² + …, over its greatest value, where uᵢ is the share of a period in which a thread ran. */
export class Pelt {
  private sum: number;
  /** The share of the present period that has passed. */
  private passed = 0;

  constructor(utilisation = 0) {
    this.sum = utilisation * HISTORY;
  }

  /** From 0 to 1. */
  get utilisation(): number {
    return this.sum / (HISTORY + this.passed);
  }

  /** Lets so many picoseconds pass, in all of which it ran, or in none. */
  advance(time: number, isRunning: boolean): void {
    const end = this.passed + time / PELT_PERIOD;
    const [periods, ran] = [Math.floor(end), Number(isRunning)];
    if (periods === 0) this.sum += ran * (end - this.passed);
    else {
      const decay = periods === 1 ? Y : pow(Y, periods);
      const whole = (Y - decay) / (1 - Y);
      this.sum = (this.sum + ran * (1 - this.passed)) * decay + ran * (whole + end - periods);
    }
    this.passed = end - periods;
  }
}
