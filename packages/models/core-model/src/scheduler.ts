import type { ThreadState } from '@wattloom/contracts';
import { NO_EVENT, type Clock, type EventId, type Time } from '@wattloom/kernel';
import type { Core } from './core.js';
import type { Options } from './options.js';
import type { ThreadRun } from './thread-run.js';

/** A core as the scheduler sees it. */
interface Seat {
  readonly core: Core;
  /** Every thread whose core this is, blocked ones too. */
  readonly residents: ThreadRun[];
  /** Those that wait for their turn. */
  readonly queue: ThreadRun[];
  turn: EventId;
  /** The instructions that its thread had run when the turn began. */
  turnFrom: number;
}

function drop<T>(list: T[], item: T): boolean {
  const index = list.indexOf(item);
  if (index >= 0) list.splice(index, 1);
  return index >= 0;
}

const progressOn = (core: Core) =>
  core.thread ? core.thread.retired + core.thread.spun + core.unbooked() : 0;

/**
 * Decides which thread runs where. Threads on one core take turns, and no core stays idle while an
 * unpinned thread waits elsewhere.
 */
export class Scheduler {
  migrations = 0;
  /** The cores that a mapper has chosen for threads that are yet to arrive. */
  readonly reserved = new Map<ThreadRun, number>();
  private readonly seats: readonly Seat[];
  private readonly crowded = new Set<Seat>();

  constructor(
    cores: readonly Core[],
    private readonly sim: Clock,
    private readonly options: Pick<Options, 'quantum' | 'migration'>,
    private readonly changed: (thread: ThreadRun) => void,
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

  /** Gives a thread that arrives its pinned or reserved core, or else the first of the least loaded. */
  admit(thread: ThreadRun): void {
    const chosen = this.seats.at(this.reserved.get(thread) ?? Infinity);
    const free = () => (chosen && chosen.core.mode !== 'gated' ? chosen : this.leastLoaded());
    const seat = thread.pin === undefined ? free() : this.seats[thread.pin];
    if (seat.core.mode === 'gated')
      throw new Error(`${thread.name} is pinned to core ${thread.pin}, which is gated`);
    this.house(thread, seat);
  }

  /** The thread has a phase to run. */
  ready(thread: ThreadRun): void {
    const home = this.seatOf(thread);
    if (home.core.thread === thread) return this.dispatch(home, thread);
    // A thread that was spinning may already wait for its turn.
    if (thread.state === 'ready' && home.queue.includes(thread)) return this.changed(thread);
    const free =
      home.core.mode === 'idle' || thread.pinned
        ? undefined
        : this.seats.find(({ core }) => core.mode === 'idle');
    if (free) this.relocate(thread, free);
    this.enqueue(thread);
  }

  /** Books the progress of a thread whose phase is about to be cut short. */
  settle(thread: ThreadRun): void {
    this.seatOf(thread).core.book();
  }

  /** The thread cannot run for now, or for good. */
  suspend(thread: ThreadRun, state: 'blocked' | 'finished'): void {
    if (thread.core === undefined) return this.mark(thread, state);
    const seat = this.seatOf(thread);
    const ran = this.withdraw(thread);
    if (state === 'finished') {
      drop(seat.residents, thread);
      thread.core = undefined;
    }
    this.mark(thread, state);
    if (ran) this.refill(seat);
  }

  /** Moves threads all at once, so that they can trade places. */
  move(moves: readonly (readonly [thread: ThreadRun, core: number])[]): void {
    const real = moves.filter(([thread, core]) => thread.core !== core);
    const left = real.map(([thread]) => this.seatOf(thread));
    for (const [thread, core] of real) {
      this.withdraw(thread);
      this.relocate(thread, this.seats[core]);
    }
    for (const [thread] of real) {
      if (thread.phase) this.enqueue(thread);
      else this.changed(thread);
    }
    for (const seat of left) if (seat.core.mode === 'idle') this.refill(seat);
  }

  gate(core: number): void {
    const seat = this.seats[core];
    const residents = [...seat.residents];
    const pinned = residents.find((thread) => thread.pinned);
    if (pinned)
      throw new Error(`core ${core} cannot be gated, since ${pinned.name} is pinned to it`);
    for (const thread of residents) this.withdraw(thread);
    seat.core.setGated(true);
    for (const thread of residents) this.move([[thread, this.leastLoaded().core.index]]);
  }

  wake(core: number): void {
    const seat = this.seats[core];
    if (seat.core.mode !== 'gated') return;
    seat.core.setGated(false);
    this.refill(seat);
  }

  private seatOf(thread: ThreadRun): Seat {
    if (thread.core === undefined)
      throw new Error(`${thread.name} is ${thread.state}, so it has no core`);
    return this.seats[thread.core];
  }

  private leastLoaded(): Seat {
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

  private house(thread: ThreadRun, seat: Seat): void {
    seat.residents.push(thread);
    thread.core = seat.core.index;
  }

  private relocate(thread: ThreadRun, seat: Seat): void {
    drop(this.seatOf(thread).residents, thread);
    this.house(thread, seat);
    // A thread that has not run yet has nothing in any cache to lose.
    if (thread.retired === 0) return;
    thread.cold = true;
    this.migrations++;
  }

  /** Takes a thread off its core or out of its queue. Returns whether it was on the core. */
  private withdraw(thread: ThreadRun): boolean {
    const seat = this.seatOf(thread);
    const ran = seat.core.thread === thread;
    if (ran) seat.core.run(undefined);
    if (drop(seat.queue, thread) || ran) this.retime(seat, ran);
    return ran;
  }

  private enqueue(thread: ThreadRun): void {
    const seat = this.seatOf(thread);
    if (seat.core.mode === 'idle') return this.dispatch(seat, thread);
    seat.queue.push(thread);
    this.mark(thread, 'ready');
    this.retime(seat, false);
  }

  private dispatch(seat: Seat, thread: ThreadRun): void {
    const { cold, owed } = thread;
    [thread.cold, thread.owed] = [false, 0];
    seat.core.run(thread, cold ? this.options.migration : 0);
    if (owed > 0) seat.core.delay(owed);
    this.mark(thread, 'running');
    this.retime(seat, false);
  }

  private refill(seat: Seat): void {
    const next = seat.queue.shift() ?? this.steal(seat);
    if (next) this.dispatch(seat, next);
  }

  private steal(thief: Seat): ThreadRun | undefined {
    let loot: ThreadRun | undefined;
    let longest = 0;
    for (const { queue } of this.crowded) {
      const candidate = queue.length > longest ? queue.find(({ pinned }) => !pinned) : undefined;
      if (candidate) [loot, longest] = [candidate, queue.length];
    }
    if (!loot) return undefined;
    this.withdraw(loot);
    this.relocate(loot, thief);
    return loot;
  }

  /** Keeps a timer on a core exactly while one thread is on it and another waits. */
  private retime(seat: Seat, restart: boolean): void {
    const shared = seat.queue.length > 0 && seat.core.thread !== undefined;
    if (seat.turn !== NO_EVENT && (restart || !shared)) {
      this.sim.cancel(seat.turn);
      seat.turn = NO_EVENT;
      this.crowded.delete(seat);
    }
    if (shared && seat.turn === NO_EVENT) {
      seat.turn = this.sim.after(this.options.quantum, () => this.rotate(seat));
      seat.turnFrom = progressOn(seat.core);
      this.crowded.add(seat);
    }
  }

  private rotate(seat: Seat): void {
    const { thread } = seat.core;
    if (!thread) return;
    // A thread that has spent its turn in a stall, or is just ending its phase, keeps the core.
    const left = thread.remaining - seat.core.unbooked();
    const starved = seat.core.mode === 'stalled' && progressOn(seat.core) === seat.turnFrom;
    if (starved || left < seat.core.rate * 0.5e-12) {
      seat.turn = this.sim.after(starved ? this.options.quantum : 1, () => this.rotate(seat));
      return;
    }
    this.withdraw(thread);
    this.refill(seat);
    this.enqueue(thread);
  }

  private mark(thread: ThreadRun, state: ThreadState): void {
    thread.state = state;
    this.changed(thread);
  }
}
