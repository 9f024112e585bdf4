import { log } from '@wattloom/kernel';

/** Bins are a thousandth wide. */
const BINS_PER_E = 1000;

/** The mean and the quantiles of any number of latencies, in bounded memory. */
export class Latencies {
  count = 0;
  private forgotten = 0;
  private sum = 0;
  private readonly bins = new Map<number, { count: number; largest: number }>();

  add(seconds: number): void {
    const key = Math.floor(log(seconds) * BINS_PER_E);
    const bin = this.bins.get(key) ?? { count: 0, largest: 0 };
    bin.count++;
    bin.largest = Math.max(bin.largest, seconds);
    this.bins.set(key, bin);
    this.count++;
    this.sum += seconds;
  }

  /** The mean and the quantiles leave out those so far. */
  forget(): void {
    [this.forgotten, this.sum] = [this.count, 0];
    this.bins.clear();
  }

  mean(): number | undefined {
    return this.count > this.forgotten ? this.sum / (this.count - this.forgotten) : undefined;
  }

  quantile(share: number): number | undefined {
    let below = 0;
    const bins = [...this.bins.values()].sort((a, b) => a.largest - b.largest);
    return bins.find(({ count }) => (below += count) >= share * (this.count - this.forgotten))
      ?.largest;
  }
}
