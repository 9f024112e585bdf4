import type { Time } from '@wattloom/kernel';
import type { Interval } from './readings.js';

export interface Frame {
  readonly time: Time;
  readonly values: Float64Array;
}

const MOST_FRAMES = 32;
const MOST_VALUES = 2 ** 21;

const peakOf = ({ values }: Frame) => values.reduce((most, value) => (value > most ? value : most));

/** All of a signal's values at some times. Thinning each alone would mix different times in one map. */
export class Frames {
  private frames: Frame[] = [];

  constructor(
    private readonly size: number,
    private readonly interval: Interval,
  ) {}

  add(index: number, value: number, time: Time): void {
    const { from = 0, to = Infinity } = this.interval;
    if (time > to) return;
    if (this.frames.at(-1)?.time !== time) {
      const limit = Math.max(3, Math.min(MOST_FRAMES, Math.floor(MOST_VALUES / this.size)));
      if (time <= from) this.frames = [];
      if (this.frames.length >= 2 * limit) this.frames = this.fewer(limit);
      this.frames.push({ time, values: new Float64Array(this.size).fill(NaN) });
    }
    this.frames[this.frames.length - 1].values[index] = value;
  }

  /** The first, the last and the one with the highest value, and up to `limit` with others spread evenly. */
  fewer(limit: number): Frame[] {
    const { frames } = this;
    if (frames.length <= limit) return frames;
    const peaks = frames.map(peakOf);
    const highest = peaks.indexOf(Math.max(...peaks));
    const [first, last] = [frames[0].time, frames[frames.length - 1].time];
    const stretchOf = ({ time }: Frame) =>
      Math.floor((Math.max(1, limit - 2) * (time - first)) / (last - first));
    return frames.filter(
      (frame, at) => at === 0 || at === highest || stretchOf(frame) > stretchOf(frames[at - 1]),
    );
  }
}
