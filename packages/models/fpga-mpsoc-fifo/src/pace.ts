import { toSeconds, type Time } from '@wattloom/kernel';

const MOST_KEPT = 4096;

/** When iterations ended. In a long run it keeps every second one, then every fourth, and so on. */
export class Pace {
  iterations = 0;
  private last: Time = 0;
  private stride = 1;
  private kept: Time[] = [0];

  add(now: Time): void {
    this.last = now;
    if (++this.iterations % this.stride !== 0 || this.kept.push(now) <= MOST_KEPT) return;
    this.kept = this.kept.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }

  /** Seconds an iteration, over the second half of them, but not before `from`. */
  period(from: Time = 0): number | undefined {
    const early = this.kept.filter((time) => time < from).length;
    const half = Math.max(Math.floor(this.iterations / 2 / this.stride), early);
    return this.iterations > half * this.stride
      ? toSeconds(this.last - this.kept[half]) / (this.iterations - half * this.stride)
      : undefined;
  }
}
