import type { CorePowerReading, Ledger, PowerMeter, PowerReading } from '@wattloom/contracts';
import { toSeconds, type Clock, type Random, type Time } from '@wattloom/kernel';
import { defer, delay, identity, map, type Observable } from 'rxjs';
import type { Budget } from './budget.js';
import type { CoreAccounts } from './core-accounts.js';
import type { Options } from './options.js';

/** Turns the joules of one period into the watts that a sensor shows. */
type Gauge = (joules: number) => number;

export class Meter implements PowerMeter {
  constructor(
    private readonly sim: Clock,
    private readonly random: Random,
    private readonly flaws: Options['meter'],
    private readonly ledger: Ledger,
    private readonly cores: CoreAccounts,
    private readonly budgets: Budget,
  ) {}

  get budget(): number {
    return this.budgets.at(this.sim.now);
  }

  every(period: Time): Observable<PowerReading> {
    return this.readings(period, (gauge) => this.chipSensor(gauge));
  }

  perCore(period: Time): Observable<CorePowerReading> {
    return this.readings(period, (gauge) => {
      const chip = this.chipSensor(gauge);
      let last = this.cores.energies();
      return () => {
        const before = last;
        last = this.cores.energies();
        return { ...chip(), coreWatts: last.map((joules, core) => gauge(joules - before[core])) };
      };
    });
  }

  private chipSensor(gauge: Gauge): () => { watts: number } {
    let last = this.ledger.total();
    return () => {
      const before = last;
      last = this.ledger.total();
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
