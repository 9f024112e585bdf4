import { InputError, sum } from '@wattloom/kernel';
import type { Chip, Clocked, Counts, Work } from './chip.js';
import { bench, cpiOf, Predictor, type Operation } from './training.js';
import { watch, type Seen } from './watch.js';

/** What one core would do in the next epoch at each level of its domain. */
export interface CoreForecast {
  /** The index of its thread, if it has one. */
  readonly thread: number | undefined;
  /**
   * Whether it has no work now, and no wait of its thread ended in the last epoch. `rates` are then
   * those after the wait.
   */
  readonly waiting: boolean;
  /** Instructions a second. */
  readonly rates: readonly number[];
  readonly watts: readonly number[];
  /** What it would draw beyond `watts` if its thread woke. */
  readonly onWaking?: number;
}

export interface Prediction {
  readonly phases: readonly Work[];
  readonly counted: () => Counts;
  readonly betas?: readonly (readonly number[])[];
  /** Reads the phase at hand from the oracle, in place of predicting it. */
  readonly exact: boolean;
  readonly feedback: boolean;
}

/** One core as the forecaster knows it. */
interface Subject {
  readonly core: number;
  readonly domain: number;
  readonly levels: readonly Clocked[];
  readonly idle: readonly number[];
  readonly predictor: Predictor;
  /** Its latest work at each level. */
  work: readonly Operation[];
  /** Whether `work` was predicted an epoch ago, so that its error can be measured now. */
  fresh: boolean;
}

/** The share of the measured error that corrects the gain in one epoch, and the largest gain. */
const [FEEDBACK, MOST_GAIN] = [0.5, 10];

/** Turns the counters of each epoch into every core's speed and power at every level. */
export class Forecaster {
  /** The sum of the relative errors of the CPI, and how many there were. */
  readonly cpiErrors = { sum: 0, count: 0 };
  private readonly subjects: readonly Subject[];
  private readonly sinceLast: () => Seen[];
  private readonly indices;
  private seen: readonly Seen[] = [];
  private seconds = 0;
  /** What predicted power above idle is multiplied by. */
  private gain = 1;
  private readonly hasFeedback: boolean;

  constructor(
    private readonly sensors: Chip,
    private readonly prediction: Prediction,
  ) {
    const { cores, dvfs, oracle, rating, threads } = sensors;
    const { phases, betas } = prediction;
    const known = new Map<string, Predictor>();
    this.hasFeedback = prediction.feedback && !prediction.exact;
    this.sinceLast = watch(sensors, prediction.counted);
    this.indices = new Map(threads.all.map((thread, index) => [thread, index]));
    this.subjects = Array.from({ length: cores.count }, (_, core) => {
      const domain = dvfs.domainOf(core);
      const { levels } = dvfs.domains[domain];
      if (betas && betas.length !== levels.length)
        throw new InputError(
          `give one row for each of the ${levels.length} levels, not ${betas.length}.`,
          ['powerCoefficients'],
        );
      const run = (phase: Work, level: Clocked) => bench(oracle, rating, core, phase, level);
      // Cores that run one phase alike at every level are of one kind.
      const kind = JSON.stringify(levels.map((level) => run(phases[0], level)));
      const predictor =
        known.get(kind) ??
        new Predictor(
          levels.map((level) => phases.map((phase) => run(phase, level))),
          betas,
        );
      known.set(kind, predictor);
      // Until it has run, a core is taken to draw what it is rated for.
      const work = levels.map((level) => ({
        cpi: 1 / (level.configuration?.speed ?? 1),
        watts: rating.busy(core, level),
      }));
      return {
        core,
        domain,
        levels,
        idle: levels.map((level) => rating.idle(core, level)),
        predictor,
        work,
        fresh: false,
      };
    });
  }

  /**
   * The watts that are in no core's forecast. A cache, a memory and the leakage that heat adds are
   * read from the data sheet, unless the meter's feedback already scales the forecasts to cover them.
   */
  overhead(): number {
    const { dvfs, rating } = this.sensors;
    if (this.hasFeedback) return rating.uncore;
    const heat = this.subjects.map(
      ({ core, domain, levels }) => rating.heat?.(core, levels[dvfs.level(domain)]) ?? 0,
    );
    return rating.uncore + sum(rating.others?.().values() ?? []) + sum(heat);
  }

  /** Takes in an epoch in which the cores could run for `seconds` of `period`, and the chip drew `watts`. */
  observe(watts: number, seconds: number, period: number): void {
    const { dvfs, rating } = this.sensors;
    this.seen = this.sinceLast();
    this.seconds = seconds;
    let [resting, dynamic] = [rating.uncore, 0];
    for (const subject of this.subjects) {
      const { predictor, idle, core } = subject;
      const { components, workTime, spinTime, spinCpi } = this.seen[core];
      const level = dvfs.level(subject.domain);
      const above = (cpi: number) => Math.max(0, predictor.watts(level, cpi) - idle[level]);
      resting += idle[level];
      dynamic +=
        ((components ? workTime * above(cpiOf(components)) : 0) + spinTime * above(spinCpi)) /
        period;
      if (components && subject.fresh) {
        this.cpiErrors.sum += Math.abs(subject.work[level].cpi / cpiOf(components) - 1);
        this.cpiErrors.count++;
      }
      subject.fresh = components !== undefined;
      if (components) subject.work = predictor.predict(level, components);
    }
    if (!this.hasFeedback || !(dynamic > 0.01 * watts)) return;
    const measured = Math.max(1 / MOST_GAIN, Math.min(MOST_GAIN, (watts - resting) / dynamic));
    this.gain += FEEDBACK * (measured - this.gain);
  }

  /** `stalls` counts, for each thread, the epochs in a row until now in which a wait of it ended. */
  forecast(stalls: ArrayLike<number>): CoreForecast[] {
    const { threads, sync, oracle, rating } = this.sensors;
    return this.subjects.map((subject) => {
      const { core, levels, idle } = subject;
      const host = threads.on(core);
      const thread = host && this.indices.get(host);
      if (thread === undefined)
        return { thread, waiting: true, rates: levels.map(() => 0), watts: idle };
      const active = sync.isActive(thread);
      const phase = this.prediction.exact && active ? oracle.phaseOn(core) : undefined;
      if (phase) subject.work = levels.map((level) => bench(oracle, rating, core, phase, level));
      const { work } = subject;
      const busy = work.map(({ watts }, level) => this.gain * Math.max(0, watts - idle[level]));
      const rates = work.map(({ cpi }, level) => levels[level].frequency / cpi);
      if (!active && stalls[thread] === 0) {
        // It may wake at any moment, so each step up costs what it would cost a busy core.
        const saved = host?.state === 'blocked' ? Math.min(...busy) : 0;
        return {
          thread,
          waiting: true,
          rates,
          watts: busy.map((watts, level) => idle[level] + watts - saved),
          onWaking: saved,
        };
      }
      // One long wait says nothing of the next epoch, but many short ones will go on.
      const { workTime, spinTime } =
        stalls[thread] > 1 ? this.seen[core] : { workTime: Infinity, spinTime: 0 };
      const [working, running] = [workTime, workTime + spinTime].map((time) =>
        Math.min(1, time / this.seconds),
      );
      return {
        thread,
        waiting: false,
        rates: rates.map((rate) => rate * Math.max(working, 1e-6)),
        watts: busy.map((watts, level) => idle[level] + running * watts),
      };
    });
  }
}
