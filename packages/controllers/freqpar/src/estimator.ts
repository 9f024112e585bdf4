import { square } from '@wattloom/kernel';

/** How much the data sheet counts against one reading. It decides only what the readings leave open. */
const PRIOR = 1e-3;

/**
 * Estimates each core's power from the chip's. Equation 7, CP = W · Σ U·f + C, is fitted by least
 * squares, with old readings forgotten. Under a cap the load hardly varies, which leaves W and C
 * apart undecided, so the fit leans lightly on the data sheet's C.
 */
export class PowerEstimator {
  private readonly sums = { count: 0, load: 0, loadSquared: 0, watts: 0, product: 0 };

  constructor(
    /** W, in watts per unit of U·f. */
    public weight: number,
    /** C, the chip's idle power. */
    public idle: number,
    private readonly cores: number,
    private readonly forgetting: number,
    private readonly ratedIdle = idle,
  ) {}

  /** `load` is the sum of utilisation times normalised frequency over all cores. */
  update(load: number, watts: number): void {
    const { sums, forgetting } = this;
    sums.count = forgetting * sums.count + 1;
    sums.load = forgetting * sums.load + load;
    sums.loadSquared = forgetting * sums.loadSquared + load * load;
    sums.watts = forgetting * sums.watts + watts;
    sums.product = forgetting * sums.product + load * watts;
    const count = sums.count + PRIOR;
    const total = sums.watts + PRIOR * this.ratedIdle;
    const spread = count * sums.loadSquared - square(sums.load);
    if (spread > 0) this.weight = Math.max(0, (count * sums.product - sums.load * total) / spread);
    this.idle = (total - this.weight * sums.load) / count;
    if (this.idle >= 0) return;
    this.idle = 0;
    this.weight = sums.product / sums.loadSquared;
  }

  /** Equation 7. */
  chipWatts(load: number): number {
    return this.weight * load + this.idle;
  }

  /** Equation 8. `load` is one core's utilisation times its normalised frequency. */
  coreWatts(load: number): number {
    return this.weight * load + this.idle / this.cores;
  }
}
