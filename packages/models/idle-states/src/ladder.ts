import type { IdleState } from '@wattloom/contracts';
import { NO_EVENT, type Clock, type Time } from '@wattloom/kernel';

/** A core or a domain on its way down through its states. */
export class Ladder {
  /** The state that it is in or is entering, or -1. */
  depth = -1;
  readonly entries: number[];
  private readonly spent: Time[];
  /** When its entry ends. */
  private from: Time = 0;
  private isEntering = false;
  private alarm = NO_EVENT;

  /** `choose` asks the governor. `changed` is called when an entry begins and when it ends. */
  constructor(
    private readonly sim: Clock,
    private readonly states: readonly IdleState[],
    private readonly tick: Time,
    private readonly choose: () => number,
    private readonly changed: () => void,
  ) {
    this.spent = states.map(() => 0);
    this.entries = states.map(() => 0);
  }

  /** The state whose power it draws. */
  get state(): IdleState | undefined {
    return this.isEntering || this.depth < 0 ? undefined : this.states[this.depth];
  }

  get isAtBottom(): boolean {
    return !this.isEntering && this.depth === this.states.length - 1;
  }

  /** The time spent in each state until now. */
  residencies(): Time[] {
    const since = this.state ? this.sim.now - this.from : 0;
    return this.spent.map((time, depth) => time + (depth === this.depth ? since : 0));
  }

  /** Asks the governor now, and again at each tick while a deeper state is left. */
  readonly descend = (): void => {
    const { sim, states } = this;
    const depth = this.choose();
    if (!(Number.isInteger(depth) && depth >= -1 && depth < states.length))
      throw new RangeError(
        `the idle governor chose state ${depth}, but the states are 0 to ${states.length - 1}, or -1 for none`,
      );
    if (depth <= this.depth) return this.reconsiderLater();
    this.book();
    this.depth = depth;
    this.entries[depth]++;
    this.from = sim.now + states[depth].entry;
    if (this.from === sim.now) return this.arrive();
    this.isEntering = true;
    this.alarm = sim.at(this.from, this.arrive);
    this.changed();
  };

  /** Wakes it, and returns how long that takes. An entry cannot be cut short. */
  leave(): Time {
    const { sim, depth } = this;
    sim.cancel(this.alarm);
    if (depth < 0) return 0;
    this.book();
    [this.depth, this.isEntering] = [-1, false];
    return Math.max(0, this.from - sim.now) + this.states[depth].exit;
  }

  private readonly arrive = (): void => {
    this.isEntering = false;
    this.reconsiderLater();
    this.changed();
  };

  private reconsiderLater(): void {
    if (!this.isAtBottom) this.alarm = this.sim.after(this.tick, this.descend);
  }

  private book(): void {
    if (this.state) this.spent[this.depth] += this.sim.now - this.from;
  }
}
