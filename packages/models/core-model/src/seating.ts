import { NO_EVENT, type Clock, type EventId, type Time } from '@wattloom/kernel';
import type { Core } from './core.js';
import type { ThreadRun } from './thread-run.js';

/** A core as the scheduler sees it. */
export interface Seat {
  readonly core: Core;
  /** Every thread whose core this is, blocked ones too. */
  readonly residents: ThreadRun[];
  /** Those that wait for their turn. */
  readonly queue: ThreadRun[];
  turn: EventId;
  /** The instructions that its thread had run when the turn began. */
  turnFrom: number;
}

export function drop<T>(list: T[], item: T): boolean {
  const index = list.indexOf(item);
  if (index >= 0) list.splice(index, 1);
  return index >= 0;
}

/** Which threads belong to which core, whether they run or not. */
export class Seating {
  migrations = 0;
  protected readonly seats: readonly Seat[];

  constructor(
    cores: readonly Core[],
    protected readonly sim: Clock,
    /** Called when a core may have become free. */
    protected readonly vacated: () => void,
  ) {
    this.seats = cores.map((core) => ({
      core,
      residents: [],
      queue: [],
      turn: NO_EVENT,
      turnFrom: 0,
    }));
  }

  on(core: number): ThreadRun | undefined {
    const seat = this.seats[core];
    return seat.core.thread ?? seat.residents.at(0);
  }

  nextTimer(core: number): Time {
    let first = Infinity;
    for (const { timer } of this.seats[core].residents)
      if (timer > this.sim.now) first = Math.min(first, timer);
    return first;
  }

  freeCores(withGated: boolean): number[] {
    const [awake, gated]: number[][] = [[], []];
    for (const { core, residents } of this.seats)
      if (residents.length === 0) (core.mode === 'gated' ? gated : awake).push(core.index);
    return withGated && gated.length > 0 ? awake.concat(gated) : awake;
  }

  protected woken(seat: Seat): Seat {
    if (seat.core.mode === 'gated') seat.core.setGated(false);
    return seat;
  }

  protected seatOf(thread: ThreadRun): Seat {
    if (thread.core === undefined)
      throw new Error(`${thread.name} is ${thread.state}, so it has no core`);
    return this.seats[thread.core];
  }

  protected leastLoaded(): Seat {
    let best: Seat | undefined;
    for (const seat of this.seats) {
      if (seat.core.mode === 'gated' || (best && best.residents.length <= seat.residents.length))
        continue;
      best = seat;
      if (seat.residents.length === 0) break;
    }
    if (!best) throw new Error('every core is gated, but there are threads to run');
    return best;
  }

  protected house(thread: ThreadRun, seat: Seat): void {
    seat.residents.push(thread);
    thread.core = seat.core.index;
  }

  protected unhouse(thread: ThreadRun): void {
    drop(this.seatOf(thread).residents, thread);
    thread.core = undefined;
    this.vacated();
  }

  protected relocate(thread: ThreadRun, seat: Seat): void {
    this.unhouse(thread);
    this.house(thread, seat);
    this.chill(thread);
  }

  /** Counts a migration, for which the thread stalls when it next runs. */
  protected chill(thread: ThreadRun): void {
    // A thread that has not run yet has nothing in any cache to lose.
    if (thread.retired === 0) return;
    thread.cold = true;
    this.migrations++;
  }
}
