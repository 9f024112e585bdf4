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
import type { Halt } from './halt.js';
import type { Options } from './options.js';
import type { Share, Shares } from './split.js';

/** Turns the joules of one period into the watts that a sensor shows. */
type Gauge = (joules: number) => number;

/** What a meter is attached to. */
export interface Metered {
  readonly cores: CoreAccounts;
  readonly shares: Shares;
  readonly halt: Halt | undefined;
}

export class Meter implements PowerMeter {
  constructor(
    private readonly sim: Clock,
    private readonly random: Random,
    private readonly options: Pick<Options, 'meter' | 'window'>,
    private readonly chip: Metered,
    private readonly share: Share = chip.shares.cores,
  ) {}

  get budget(): number {
    return this.share.budget.at(this.sim.now);
  }

  get window(): Time {
    return this.options.window;
  }

  of(part: ChipPart): PartMeter {
    const { sim, random, options, chip } = this;
    return new Meter(sim, random, options, { ...chip, halt: undefined }, chip.shares[part]);
  }

  every(period: Time): Observable<PowerReading> {
    return this.readings(period, (gauge) => this.sensor(gauge, () => period));
  }

  perCore(period: Time): Observable<CorePowerReading> {
    return this.readings(period, (gauge) => this.coreSensor(gauge, () => period));
  }

  fromNow(): () => CorePowerReading {
    const start = this.sim.now;
    const elapsed = () => this.sim.now - start || Infinity;
    const sense = this.coreSensor((joules) => joules / toSeconds(elapsed()), elapsed);
    return () => ({ budget: this.budget, ...sense() });
  }

  private coreSensor(gauge: Gauge, span: () => Time): () => Omit<CorePowerReading, 'budget'> {
    const { cores, halt } = this.chip;
    const energies = () =>
      halt
        ? cores.energies().map((joules, core) => joules + halt.withheld(core))
        : cores.energies();
    const all = this.sensor(gauge, span);
    let last = energies();
    return () => {
      const before = last;
      last = energies();
      const chip = all();
      return { coreWatts: last.map((joules, core) => gauge(joules - before[core])), ...chip };
    };
  }

  private sensor(gauge: Gauge, span: () => Time): () => Omit<PowerReading, 'budget'> {
    const { cores, halt } = this.chip;
    const joules = () =>
      halt
        ? cores.cores.reduce(
            (sum, _, core) => sum + halt.withheld(core),
            this.share.joules() + halt.elsewhere.energy,
          )
        : this.share.joules();
    let [last, halted] = [joules(), halt?.time ?? 0];
    return () => {
      const [before, haltedBefore] = [last, halted];
      [last, halted] = [joules(), halt?.time ?? 0];
      const watts = gauge(last - before);
      return halt ? { watts, throttled: (halted - haltedBefore) / span() } : { watts };
    };
  }

  private readings<T>(
    period: Time,
    createSensor: (gauge: Gauge) => () => T,
  ): Observable<T & { budget: number }> {
    const { sim } = this;
    const flaws = this.options.meter;
    return defer(() => {
      // Each reader has its own noise, so that an observer does not change what a controller reads.
      const random = this.random.fork(sim.caller);
      const error = flaws.noise > 0 ? () => Math.max(0, random.normal(1, flaws.noise)) : () => 1;
      const sense = createSensor((joules) => (joules / toSeconds(period)) * error());
      return sim.every(period).pipe(
        map(sense),
        flaws.delay > 0 ? delay(flaws.delay, sim.scheduler) : identity,
        map((reading) => ({ budget: this.budget, ...reading })),
      );
    });
  }
}
