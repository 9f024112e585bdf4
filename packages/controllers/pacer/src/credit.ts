import { toSeconds, type Time } from '@wattloom/kernel';

/** Keeps count of the joules by which the current window is under its budget. */
export class Credit {
  private joules = 0;
  /** The power that was planned, and the budget, since the last update. */
  private watts = 0;
  private budget = 0;
  private since: Time = 0;
  /**
   * The joules expected of the meter's current period, and of earlier ones whose readings are
   * delayed.
   */
  private expected = 0;
  private readonly awaited: { joules: number; end: Time }[] = [];

  constructor(private readonly window: Time) {}

  timeLeft(now: Time): Time {
    return this.window - (now % this.window);
  }

  /** Takes the chip to have drawn what was planned. */
  update(now: Time): void {
    const opened = now - (now % this.window);
    if (opened > this.since) this.joules = 0;
    if (this.budget < Infinity)
      this.joules += (this.budget - this.watts) * toSeconds(now - Math.max(this.since, opened));
    this.expected += this.watts * toSeconds(now - this.since);
    this.since = now;
  }

  /** The steady power that would spend the rest of the window's budget. */
  affordable(budget: number): number {
    return budget + this.joules / toSeconds(this.timeLeft(this.since));
  }

  plan(watts: number, budget: number): void {
    [this.watts, this.budget] = [watts, budget];
  }

  endPeriod(): void {
    this.awaited.push({ joules: this.expected, end: this.since });
    this.expected = 0;
  }

  /** Replaces what was expected of the oldest period, as far as it lies in this window. */
  correct(watts: number, period: Time): void {
    const { joules = 0, end = 0 } = this.awaited.shift() ?? {};
    const within = Math.min(1, (end - (this.since - (this.since % this.window))) / period);
    if (within > 0) this.joules += within * (joules - watts * toSeconds(period));
  }
}
