import type { IdleCore, IdleGovernor, IdleState } from '@wattloom/contracts';
import { mean, MICROSECOND, square, type Time } from '@wattloom/kernel';
import type { Tables } from './options.js';

const INTERVALS = 8;
/** How far one idle time moves a running mean. */
const DECAY = 1 / 8;
/** Idle times whose standard deviation is within this count as repeating, whatever their mean. */
const CLOSE = 20 * MICROSECOND;

/**
 * The mean of the latest idle times if they repeat, and otherwise infinity. As in Linux's menu
 * governor, the longest are dropped, up to a quarter, until the rest deviate by under a sixth of their mean.
 */
export function typicalInterval(intervals: readonly number[]): number {
  const kept = intervals.toSorted((a, b) => a - b);
  for (; kept.length > 0 && 4 * kept.length >= 3 * intervals.length; kept.pop()) {
    const usual = mean(kept);
    const deviation = Math.sqrt(mean(kept.map((each) => square(each - usual))));
    if (deviation <= Math.max(usual / 6, CLOSE)) return usual;
  }
  return Infinity;
}

/** What one core's past says of its next idle time. */
class History {
  /** For the present idle time. */
  predicted = Infinity;
  private readonly intervals: Time[] = [];
  private timer: Time = Infinity;
  /** The mean share of the time to a timer that it stayed idle, and its mean idle time without a timer. */
  private correction = 1;
  private untimed: number | undefined = undefined;

  begin(timer: Time): void {
    const { intervals } = this;
    this.timer = timer;
    this.predicted = Math.min(
      timer < Infinity ? timer * this.correction : (this.untimed ?? Infinity),
      intervals.length === INTERVALS ? typicalInterval(intervals) : Infinity,
    );
  }

  end(idle: Time): void {
    const { timer, untimed = idle } = this;
    if (this.intervals.push(idle) > INTERVALS) this.intervals.shift();
    if (timer < Infinity) this.correction += DECAY * (Math.min(1, idle / timer) - this.correction);
    else this.untimed = untimed + DECAY * (idle - untimed);
  }
}

const deepestWithin = (states: readonly IdleState[], time: number, limit: Time) =>
  states.findLastIndex(({ residency, exit }) => residency <= time && exit <= limit);

/** Takes the deepest state whose residency is within the predicted idle time. */
export function menu({ states, domainStates }: Tables, cores: number, limit: Time): IdleGovernor {
  const histories = Array.from({ length: cores }, () => new History());
  /** A core that has outslept its prediction is taken to sleep as long again. */
  function left({ core, idle, timer }: IdleCore): number {
    const { predicted } = histories[core];
    return Math.min(timer, idle < predicted ? predicted - idle : idle);
  }
  return {
    choose(idle) {
      if (idle.idle === 0) histories[idle.core].begin(idle.timer);
      return deepestWithin(states, left(idle), limit);
    },
    chooseDomain(idle) {
      const first = idle.reduce((least, each) => Math.min(least, left(each)), Infinity);
      return deepestWithin(domainStates, first, limit);
    },
    woke: (core, idle) => histories[core].end(idle),
  };
}

export const deepest = ({ states, domainStates }: Tables, limit: Time): IdleGovernor => ({
  choose: () => deepestWithin(states, Infinity, limit),
  chooseDomain: () => deepestWithin(domainStates, Infinity, limit),
});
