import {
  ActivityChanged,
  Cores,
  Dvfs,
  JobStarted,
  PowerMeter,
  PowerRating,
  StallEnded,
  SyncSensor,
  Threads,
} from '@wattloom/contracts';
import {
  definePlugin,
  duration,
  fromSeconds,
  MICROSECOND,
  MILLISECOND,
  optional,
  toSeconds,
  z,
} from '@wattloom/kernel';
import { Credit } from './credit.js';
import { Planner } from './planner.js';

const PERIODS_IN_A_WINDOW = 10;
/** Decisions are at least so many times as far apart as a change of level takes. */
const GAP = 5;

const options = z.object({
  period: duration()
    .optional()
    .describe("The control period. Defaults to a tenth of the budget's window, from 20 µs to 1 ms"),
  reaction: duration('20 µs').describe(
    'The least time between two decisions, when threads wake or block within a period',
  ),
});

export const pacer = definePlugin({
  name: 'pacer',
  description:
    "Caps power from sensors alone. It spends each window's budget on the threads that others wait for",
  options,
  needs: {
    power: PowerMeter,
    rating: PowerRating,
    cores: Cores,
    threads: Threads,
    sync: optional(SyncSensor),
  },
  drives: { dvfs: Dvfs },
  start(context, settings) {
    const { sim, bus, power, dvfs } = context;
    const { window = MILLISECOND } = power;
    const usual = Math.ceil(window / PERIODS_IN_A_WINDOW);
    const { period = Math.min(MILLISECOND, Math.max(20 * MICROSECOND, usual)) } = settings;
    const credit = new Credit(Math.max(window, period));
    const planner = new Planner({ ...context, levels: dvfs }, dvfs, credit, period);
    let [planned, due] = [-Infinity, Infinity];

    function decide(): void {
      planner.update(sim.now);
      planner.plan(power.budget);
      [planned, due] = [sim.now, Infinity];
    }

    /** Waits until all that happens at this instant has happened. */
    function decideAt(time: number): void {
      if (time >= due) return;
      due = time;
      sim.at(time, () => due === time && decide());
    }

    function react(): void {
      const gap = Math.max(settings.reaction, fromSeconds(GAP * planner.transition.seconds));
      decideAt(Math.max(sim.now, planned + gap));
    }

    bus.on(ActivityChanged).subscribe(react);
    bus.on(JobStarted).subscribe(({ threads: [first] }) => {
      planner.update(sim.now);
      planner.urgency.renew(context.threads.all[first].app);
    });
    let noted = -1;
    bus.on(StallEnded).subscribe((thread) => {
      planner.urgency.release(thread);
      if (noted < sim.now) sim.after(0, () => planner.update(sim.now));
      noted = sim.now;
      react();
    });
    sim.every(period).subscribe(() => {
      planner.update(sim.now);
      planner.gauges.endPeriod();
      credit.endPeriod();
      decideAt(sim.now);
    });
    power.perCore(period).subscribe((reading) => {
      planner.update(sim.now);
      planner.gauges.learn(reading, toSeconds(period));
      credit.correct(reading.watts, period);
      decideAt(sim.now);
    });
    if (window > period && window % period > 0) sim.every(window).subscribe(decideAt);
    decideAt(0);
  },
});
