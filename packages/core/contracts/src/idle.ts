import { actuator, token, type Time } from '@wattloom/kernel';

/** What a core draws in an idle state, in which its clock is stopped. */
export interface SleepPower {
  /** Watts, or a share of what the core leaks while it is awake. */
  readonly leakage: { readonly size: number; readonly isShare: boolean };
  /** The share of this core's even part of the uncore that stays on. */
  readonly uncore: number;
}

/** Where a model of idle states lowers the power of cores that have no work. */
export interface IdlePower {
  /** From now on the core draws this, or, with nothing, what an awake core does. */
  set(core: number, sleep: SleepPower | undefined): void;
  /** The least that it draws so at any level, at its present temperature, less what the uncore saves. */
  leastWatts(core: number, sleep: SleepPower): number;
}

export const IdlePower = actuator<IdlePower>('IdlePower', 'power-model');

export interface IdleState extends SleepPower {
  readonly name: string;
  /** How long it takes to enter and to leave. In both, the core draws what it does awake. */
  readonly entry: Time;
  readonly exit: Time;
  /** The shortest idle time for which it is worth entering. */
  readonly residency: Time;
}

/** The idle states of a chip, from the shallowest to the deepest, and the time spent in them. */
export interface IdleStates {
  readonly states: readonly IdleState[];
  /** A domain can enter one of these while all its cores are in their deepest state. */
  readonly domainStates: readonly IdleState[];
  /** The cores of each domain. */
  readonly domains: readonly (readonly number[])[];
  /** Seconds since time 0 that a core has spent in each of `states`. */
  residencies(core: number): number[];
}

export const IdleStates = token<IdleStates>('IdleStates', 'idle-states');

/** What the operating system knows of a core that has no work. */
export interface IdleCore {
  readonly core: number;
  /** For how long it has been idle. */
  readonly idle: Time;
  /** Until a sleeping thread of this core wakes, or infinity. */
  readonly timer: Time;
}

/** Chooses idle states by their index. With -1, the core or the domain stays as it is. */
export interface IdleGovernor {
  /** Called when a core falls idle, and again at each `tick` until it is in its deepest state. */
  choose(idle: IdleCore): number;
  /** Called when all cores of a domain are in their deepest state, and again at each `tick`. */
  chooseDomain?(cores: readonly IdleCore[]): number;
  /** Hears how long a core was idle. */
  woke?(core: number, idle: Time): void;
}

export interface IdleControl {
  /** Replaces the governor. */
  govern(governor: IdleGovernor): void;
}

export const IdleControl = actuator<IdleControl>('IdleControl', 'idle-states');
