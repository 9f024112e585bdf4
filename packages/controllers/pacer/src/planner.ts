import { paceOf, topLevel, type Dvfs } from '@wattloom/contracts';
import { square, toSeconds, type Time } from '@wattloom/kernel';
import { allot, type Offer } from './allot.js';
import type { Credit } from './credit.js';
import { Gauges, type Sensors } from './gauges.js';
import { Transition } from './transition.js';
import { Urgency } from './urgency.js';

/** A level is expected to be held for so many periods, over which its change must pay off. */
const HELD = 4;
/** An idle domain keeps its level for so many times what a change takes, in case its work comes back. */
const PATIENCE = 10;

/** The eighth power of a thread's time. The sum of those is a smooth stand-in for the longest. */
const delayOf = (time: number) => square(time * time * time * time);

/** Chooses the levels at which the most urgent work ends soonest within the budget. */
export class Planner {
  readonly gauges: Gauges;
  readonly urgency: Urgency;
  readonly transition: Transition;
  private readonly offers: readonly Offer[];
  private readonly paces: readonly Float64Array[];
  /** The seconds for which each domain has had no work, or -1 while it has some. */
  private readonly idleFor: Float64Array;
  private updated: Time = 0;
  private unplanned = 0;

  constructor(
    private readonly sensors: Sensors,
    private readonly dvfs: Dvfs,
    private readonly credit: Credit,
    private readonly period: Time,
  ) {
    this.transition = new Transition(sensors.cores);
    this.gauges = new Gauges(sensors);
    this.urgency = new Urgency(sensors.threads, sensors.sync, this.gauges.profiles, (thread) =>
      paceOf(topLevel(dvfs.domains[this.domainOf(thread)])),
    );
    this.paces = dvfs.domains.map(({ levels }) => Float64Array.from(levels, paceOf));
    this.offers = this.paces.map((paces) => ({ watts: paces.slice(), delay: paces.slice() }));
    this.idleFor = new Float64Array(dvfs.domains.length);
  }

  /** Reads the counters. */
  update(now: Time): void {
    const seconds = toSeconds(now - this.updated);
    this.updated = now;
    this.unplanned += seconds;
    this.gauges.update(seconds);
    this.credit.update(now);
    this.urgency.settle();
    if (seconds > 0) this.transition.ends();
  }

  /** Sets the levels. It must follow `update` at the same instant. */
  plan(budget: number): void {
    const { dvfs, gauges, credit, offers, period, unplanned } = this;
    this.unplanned = 0;
    this.urgency.update(unplanned, toSeconds(period), (thread) => {
      const domain = this.domainOf(thread);
      const [profile, paces] = [gauges.profiles[thread], this.paces[domain]];
      return profile.timeAt(paces[paces.length - 1]) / profile.timeAt(paces[dvfs.level(domain)]);
    });
    offers.forEach((_, domain) => this.offer(domain, unplanned));
    const left = credit.timeLeft(this.updated);
    // A raise that half fits is made if the rest of the window can make up for it.
    const enough = Math.min(1, Math.max(0.5, period / left));
    const levels = allot(offers, credit.affordable(budget) - gauges.others, enough);
    levels.forEach((level, domain) => this.set(domain, level));
    const watts = levels.reduce((sum, level, domain) => sum + offers[domain].watts[level], 0);
    credit.plan(watts + gauges.others, budget);
  }

  private set(domain: number, level: number): void {
    if (level === this.dvfs.level(domain)) return;
    const core = this.dvfs.domains[domain].cores.find((each) => this.gauges.running[each] >= 0);
    if (core !== undefined) this.transition.begins(core);
    this.dvfs.set(domain, level);
  }

  private domainOf(thread: number): number {
    return this.dvfs.domainOf(this.sensors.threads.all[thread].core ?? 0);
  }

  private offer(domain: number, seconds: number): void {
    const [{ gauges }, transition] = [this, this.transition.seconds];
    const { cores, levels } = this.dvfs.domains[domain];
    const [{ watts, delay }, paces] = [this.offers[domain], this.paces[domain]];
    const current = this.dvfs.level(domain);
    const toll = 1 + transition / (HELD * toSeconds(this.period));
    watts.fill(0);
    delay.fill(0);
    for (const core of cores) {
      const thread = gauges.running[core];
      const profile = gauges.profiles[thread];
      const urgency = thread < 0 ? 0 : this.urgency.of[thread];
      const scale = urgency && urgency / profile.timeAt(paces[paces.length - 1]);
      for (let level = 0; level < levels.length; level++) {
        watts[level] += gauges.watts(core, levels[level], level);
        if (scale > 0)
          delay[level] += delayOf(
            scale * profile.timeAt(paces[level]) * (level === current ? 1 : toll),
          );
      }
    }
    const before = this.idleFor[domain];
    this.idleFor[domain] = delay[0] > 0 ? -1 : before < 0 ? 0 : before + seconds;
    if (delay[0] === 0 && this.idleFor[domain] < PATIENCE * transition)
      delay.fill(Number.MAX_VALUE, 0, current);
  }
}
