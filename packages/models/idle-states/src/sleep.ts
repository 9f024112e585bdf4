import type {
  IdleCore,
  IdleGovernor,
  IdlePower,
  IdleState,
  Silicon,
  Threads,
} from '@wattloom/contracts';
import type { Clock, Signal, Time } from '@wattloom/kernel';
import { Ladder } from './ladder.js';
import type { Tables } from './options.js';

export interface Wiring {
  readonly sim: Clock;
  readonly silicon: Silicon;
  readonly threads: Threads | undefined;
  readonly power: IdlePower | undefined;
  readonly shown: Signal;
}

interface Domain {
  readonly cores: readonly number[];
  readonly ladder: Ladder;
  /** Its cores that are neither gated nor in their deepest state. */
  readonly restless: Set<number>;
  /** When it has last finished waking. */
  awakeAt: Time;
}

/** Puts cores that have no work to sleep, and makes them wait when they wake. */
export class Sleep {
  readonly ladders: readonly Ladder[];
  readonly domains: readonly Domain[];
  wakes = 0;
  /** What all wake-ups have taken. */
  waking: Time = 0;
  private readonly domainOf: (Domain | undefined)[] = [];
  /** Since when each core has been idle. */
  private readonly idleSince: (Time | undefined)[];
  private readonly changed = new Set<number>();
  private readonly all: readonly IdleState[];

  constructor(
    private readonly wiring: Wiring,
    { states, domainStates }: Tables,
    domains: readonly (readonly number[])[],
    tick: Time,
    public governor: IdleGovernor,
  ) {
    const { sim, silicon } = wiring;
    this.all = [...states, ...domainStates];
    this.idleSince = silicon.cores.map(() => undefined);
    this.ladders = silicon.cores.map(
      (_, core) =>
        new Ladder(
          sim,
          states,
          tick,
          () => this.governor.choose(this.viewOf(core)),
          () => this.settled(core),
        ),
    );
    this.domains = (domainStates.length > 0 ? domains : []).map((cores) => {
      const choose = () => {
        const idle = cores.filter((core) => this.idleSince[core] !== undefined);
        return this.governor.chooseDomain?.(idle.map((core) => this.viewOf(core))) ?? -1;
      };
      const draw = () => cores.forEach((core) => this.draw(core));
      const ladder = new Ladder(sim, domainStates, tick, choose, draw);
      const domain = { cores, ladder, restless: new Set(cores), awakeAt: 0 };
      for (const core of cores) this.domainOf[core] = domain;
      return domain;
    });
    silicon.cores.forEach((_, core) => this.look(core));
  }

  /** A core has changed. One that is idle for no time, as between two threads, does not sleep. */
  notice(core: number): void {
    const { mode } = this.wiring.silicon.cores[core];
    const isIdle = mode === 'idle';
    const wasGated = !isIdle && this.domainOf[core]?.restless.has(core) === false;
    if (isIdle !== (this.idleSince[core] !== undefined) || mode === 'gated' || wasGated)
      this.look(core);
  }

  private look(core: number): void {
    if (this.changed.size === 0) this.wiring.sim.after(0, this.follow);
    this.changed.add(core);
  }

  private readonly follow = (): void => {
    const { sim, silicon } = this.wiring;
    const cores = [...this.changed];
    const isIdle = (core: number) => silicon.cores[core].mode === 'idle';
    // Wake-ups come first, so that no domain sleeps for an instant.
    for (const core of cores) if (!isIdle(core)) this.wake(core);
    this.changed.clear();
    for (const core of cores) {
      if (isIdle(core) && this.idleSince[core] === undefined) {
        this.rouseDomain(core);
        this.idleSince[core] = sim.now;
        this.ladders[core].descend();
      } else if (silicon.cores[core].mode === 'gated') this.settled(core);
    }
  };

  private wake(core: number): void {
    const { sim, silicon } = this.wiring;
    const since = this.idleSince[core];
    const { mode, level } = silicon.cores[core];
    const wasAsleep = this.ladders[core].depth >= 0;
    const own = this.ladders[core].leave();
    const time = mode === 'gated' ? 0 : Math.max(own, this.rouseDomain(core));
    this.idleSince[core] = undefined;
    this.draw(core);
    if (mode === 'gated') return;
    if (since !== undefined && since < sim.now) this.governor.woke?.(core, sim.now - since);
    this.wakes += Number(wasAsleep);
    this.waking += time;
    if (time === 0) return;
    if (silicon.delay) silicon.delay(core, time);
    else silicon.setLevel(core, level, time);
  }

  /** Returns how long a core must still wait for its domain. */
  private rouseDomain(core: number): Time {
    const { now } = this.wiring.sim;
    const domain = this.domainOf[core];
    if (!domain) return 0;
    if (domain.restless.size === 0) {
      domain.awakeAt = Math.max(domain.awakeAt, now + domain.ladder.leave());
      for (const each of domain.cores) this.draw(each);
    }
    domain.restless.add(core);
    return Math.max(0, domain.awakeAt - now);
  }

  private settled(core: number): void {
    const domain = this.domainOf[core];
    this.draw(core);
    const rests = this.ladders[core].isAtBottom || this.wiring.silicon.cores[core].mode === 'gated';
    if (rests && domain?.restless.delete(core) && domain.restless.size === 0)
      domain.ladder.descend();
  }

  private draw(core: number): void {
    const { power, shown } = this.wiring;
    const state = this.domainOf[core]?.ladder.state ?? this.ladders[core].state;
    power?.set(core, state);
    if (shown.heard) shown.set(state ? this.all.indexOf(state) + 1 : 0, core);
  }

  private viewOf(core: number): IdleCore {
    const { sim, threads } = this.wiring;
    return {
      core,
      idle: sim.now - (this.idleSince[core] ?? sim.now),
      timer: (threads?.nextTimer?.(core) ?? Infinity) - sim.now,
    };
  }
}
