import type { Budget } from '@wattloom/contracts';
import {
  formatQuantity,
  NO_EVENT,
  SECOND,
  toSeconds,
  type PluginContext,
  type Time,
} from '@wattloom/kernel';
import type { Halt } from './halt.js';
import type { EnergyLedger } from './ledger.js';

/** The cores run for at least this share of a window, so that a run ends under any budget. */
const LEAST_DUTY = 0.01;
/** Energy within this share of a window's allowance is rounding. */
const ROUNDING = 1e-9;

/**
 * Keeps each window within the budget. The cores run freely until the joules that are left only
 * just suffice for halted cores, and are halted from then to the window's end. So a window that
 * keeps its budget anyway is not touched.
 */
export class Limiter {
  private from: Time = 0;
  private to: Time = 0;
  private allowance = Infinity;
  /** What earlier windows overspent through single events that came unforeseen. */
  private debt = 0;
  /** The ledger's total when the window began. */
  private before = 0;
  /** The window's joules until `since`, and the power from then on. */
  private spent = 0;
  private since: Time = 0;
  private watts = 0;
  /** The joules of single events in this window, and in the last, which predict this one's. */
  private events = 0;
  private expected = 0;
  private alarm = NO_EVENT;
  private alarmTime: Time = Infinity;
  private warned = -1;

  constructor(
    private readonly context: Pick<PluginContext, 'sim' | 'warn'>,
    private readonly ledger: EnergyLedger,
    private readonly halt: Halt,
    private readonly budget: Budget,
    private readonly window: Time,
  ) {
    const { sim } = context;
    ledger.books.listener = (joules, watts) => this.book(joules, watts);
    halt.listener = () => this.arm();
    // Other models book energy at the end of a window, so this goes last.
    sim.every(window).subscribe(() => sim.after(0, () => this.nextWindow()));
    sim.linger(() => this.payOff());
    this.nextWindow();
  }

  private nextWindow(): void {
    const { sim } = this.context;
    if (sim.ending) return;
    const total = this.ledger.total();
    this.debt = Math.min(this.events, Math.max(0, total - this.before - this.allowance));
    [this.from, this.to] = [sim.now, Math.min(sim.now + this.window, sim.duration ?? Infinity)];
    this.allowance = this.allowedUntil(this.to);
    [this.before, this.spent, this.since] = [total, 0, sim.now];
    [this.expected, this.events] = [(this.events * (this.to - this.from)) / this.window, 0];
    this.watts = this.ledger.power();
    this.halt.end();
    this.arm();
  }

  private allowedUntil(time: Time): number {
    return this.budget.mean(this.from, time) * toSeconds(time - this.from) - this.debt;
  }

  private book(joules: number, watts: number): void {
    const { now } = this.context.sim;
    this.spent += joules + this.watts * toSeconds(now - this.since);
    this.since = now;
    this.watts += watts;
    this.events += joules;
    this.arm();
  }

  /** The last moment at which halting the cores keeps the budget, or infinity if they need not halt. */
  private lastMoment(): Time {
    const { halt } = this;
    if (halt.active || this.allowance === Infinity || !halt.helps) return Infinity;
    const unchecked =
      this.spent +
      Math.max(0, this.expected - this.events) +
      this.watts * toSeconds(this.to - this.since);
    const over = unchecked - this.allowance;
    if (!(over > ROUNDING * Math.abs(this.allowance))) return Infinity;
    const earliest = this.from + Math.ceil(LEAST_DUTY * (this.to - this.from));
    return Math.max(earliest, this.to - Math.ceil((over / Math.max(0, halt.saving)) * SECOND));
  }

  /** An alarm that is too early stays set, and looks again when it rings. */
  private arm(): void {
    const { sim } = this.context;
    const time = Math.max(sim.now, this.lastMoment());
    if (time >= this.alarmTime || time >= this.to) return;
    sim.cancel(this.alarm);
    this.alarmTime = time;
    this.alarm = sim.at(time, this.ring);
  }

  private readonly ring = (): void => {
    const { sim, warn } = this.context;
    this.alarmTime = Infinity;
    if (this.lastMoment() > sim.now || sim.now >= this.to) return this.arm();
    this.halt.begin(this.to - sim.now);
    const [step, watts] = [this.budget.stepAt(sim.now), this.budget.at(sim.now)];
    const halted = this.watts - this.ledger.stoppable();
    if (halted <= watts || step === this.warned) return;
    this.warned = step;
    const [wanted, drawn] = [watts, halted].map((each) => formatQuantity(each, 'W'));
    warn(
      `the budget of ${wanted} cannot be enforced: with its cores halted, the chip draws ${drawn}.`,
    );
  };

  /** Work that ends ahead of its window's budget would get that power for nothing, so the run waits until it is paid for. */
  private payOff(): Time {
    const { now } = this.context.sim;
    const over = this.ledger.total() - this.before - this.allowedUntil(now);
    if (now === this.from || now >= this.to || !(over > ROUNDING * this.allowance)) return 0;
    const rest = this.to - now;
    if (!this.halt.active) this.halt.begin(rest);
    const spare = this.budget.at(now) - this.ledger.power() + this.ledger.stoppable();
    const steady = this.budget.stepAt(now) === this.budget.stepAt(this.to - 1);
    return steady && spare > 0 ? Math.min(rest, Math.ceil((over / spare) * SECOND)) : rest;
  }
}
