import type {
  ChipPart,
  CorePowerReading,
  PartMeter,
  PowerMeter,
  PowerReading,
} from '@wattloom/contracts';
import { toSeconds, type Clock, type Random, type Time } from '@wattloom/kernel';
import { defer, delay, identity, map, type Observable } from 'rxjs';
import type { CoreAccounts } from './core-accounts.js';
import type { Options } from './options.js';
import type { Share, Shares } from './split.js';

/** Turns the joules of one period into the watts that a sensor shows. */
type Gauge = (joules: number) => number;

export class Meter implements PowerMeter {
  constructor(
    private readonly sim: Clock,
    private readonly random: Random,
    private readonly flaws: Options['meter'],
    private readonly cores: CoreAccounts,
    private readonly shares: Shares,
    private readonly share: Share = shares.cores,
  ) {}

  get budget(): number {
    return this.share.budget.at(this.sim.now);
  }

  of(part: ChipPart): PartMeter {
    const { sim, random, flaws, cores, shares } = this;
    return new Meter(sim, random, flaws, cores, shares, shares[part]);
  }

  every(period: Time): Observable<PowerReading> {
    return this.readings(period, (gauge) => this.sensor(gauge));
  }

  perCore(period: Time): Observable<CorePowerReading> {
    return this.readings(period, (gauge) => {
      const all = this.sensor(gauge);
      let last = this.cores.energies();
      return () => {
        const before = last;
        last = this.cores.energies();
        return { ...all(), coreWatts: last.map((joules, core) => gauge(joules - before[core])) };
      };
    });
  }

  private sensor(gauge: Gauge): () => { watts: number } {
    let last = this.share.joules();
    return () => {
      const before = last;
      last = this.share.joules();
      return { watts: gauge(last - before) };
    };
  }

  private readings<T>(
    period: Time,
    createSensor: (gauge: Gauge) => () => T,
  ): Observable<T & { budget: number }> {
    const { sim, flaws } = this;
    return defer(() => {
      // Each reader has its own noise, so that an observer does not change what a controller reads.
      const random = this.random.fork(sim.caller);
      const error = flaws.noise > 0 ? () => Math.max(0, random.normal(1, flaws.noise)) : () => 1;
      const sense = createSensor((joules) => (joules / toSeconds(period)) * error());
      return sim.every(period).pipe(
        map(sense),
        flaws.delay > 0 ? delay(flaws.delay, sim.scheduler) : identity,
        map((reading) => ({ ...reading, budget: this.budget })),
      );
    });
  }
}
