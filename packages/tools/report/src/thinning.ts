export interface Points {
  readonly times: number[];
  readonly values: number[];
}

/**
 * Keeps the first, the lowest, the highest and the last point of each `width` of time. With widths
 * that are powers of two, thinning again gives what thinning the whole at once would have.
 */
function thin({ times, values }: Points, width: number): Points {
  const kept: Points = { times: [], values: [] };
  for (let first = 0, next = 0; first < times.length; first = next) {
    const bucket = Math.floor(times[first] / width);
    let [low, high] = [first, first];
    for (; next < times.length && Math.floor(times[next] / width) === bucket; next++) {
      if (values[next] < values[low] || Number.isNaN(values[low])) low = next;
      if (values[next] > values[high] || Number.isNaN(values[high])) high = next;
    }
    let previous = -1;
    for (const index of [first, Math.min(low, high), Math.max(low, high), next - 1]) {
      if (index === previous) continue;
      kept.times.push(times[index]);
      kept.values.push(values[index]);
      previous = index;
    }
  }
  return kept;
}

/** Two buckets' worth, since any span can lie across a border. */
export const FEWEST_POINTS = 8;

/** One value of a signal over time, which never holds more than twice its limit of points. */
export class Track {
  points: Points = { times: [], values: [] };
  /** Of the buckets, or 0 while every point is kept. */
  width = 0;

  /** A value that `holds` needs no point while it stays the same. A slope needs both ends of a flat. */
  constructor(
    private readonly limit: number,
    private readonly holds = true,
  ) {}

  add(time: number, value: number): void {
    const { times, values } = this.points;
    // A value that is replaced in the same instant never held.
    if (times.at(-1) === time) values[values.length - 1] = value;
    else if (!this.holds || !Object.is(values.at(-1), value)) {
      if (times.length >= 2 * this.limit) this.fit(this.limit);
      this.points.times.push(time);
      this.points.values.push(value);
    }
  }

  clear(): void {
    this.points.times.length = this.points.values.length = 0;
  }

  fit(limit: number): void {
    if (this.width > 0) this.points = thin(this.points, this.width);
    while (this.points.times.length > Math.max(limit, FEWEST_POINTS)) {
      const { times } = this.points;
      const finest = (times[times.length - 1] - times[1]) / Math.max(limit, FEWEST_POINTS);
      this.width = Math.max(2 * this.width, 2 ** Math.floor(Math.log2(finest)));
      this.points = thin(this.points, this.width);
    }
  }
}
