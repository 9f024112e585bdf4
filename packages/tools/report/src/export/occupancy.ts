import { THREAD_STATES, type ThreadState } from '@wattloom/contracts';
import type { SignalInfo, Time } from '@wattloom/kernel';
import type { Reader } from '../readings.js';

/** Takes a stretch of time in which a core did one thing. */
export type Stretch = (core: number, work: string, from: Time, to: Time) => void;

/** Works out what each core runs, from where threads are, their states, and pipeline stages. */
export class Occupancy {
  private names: readonly string[] = [];
  private readonly places: number[] = [];
  /** Absent for the tasks of a dataflow, which always occupy their cores. */
  private states: ThreadState[] | undefined;
  private readonly residents = new Map<number, Set<number>>();
  private readonly stages: number[] = [];
  private readonly current = new Map<number, { work: string; since: Time }>();
  private readonly changed = new Set<number>();
  private now: Time = 0;

  constructor(private readonly stretch: Stretch) {}

  /** Nothing, for a signal that has no bearing on this. */
  readerOf({ name, labels }: SignalInfo, isWanted: boolean): Reader | undefined {
    if (name === 'thread.state') {
      const states: ThreadState[] = (this.states = []);
      return (thread, code) => {
        states[thread] = THREAD_STATES[code];
        if (thread in this.places) this.changed.add(this.places[thread]);
      };
    }
    if (name === 'thread.core' && isWanted) {
      this.names = labels;
      return (thread, core) => this.move(thread, core);
    }
    if (name !== 'pipeline.stage' || !isWanted) return undefined;
    return (core, stage) => {
      this.stages[core] = stage;
      this.changed.add(core);
    };
  }

  /** Changes count once their instant is over, since one switch of threads takes several samples. */
  advance(time: Time): void {
    if (time === this.now) return;
    for (const core of this.changed) this.start(core, this.workOf(core));
    this.changed.clear();
    this.now = time;
  }

  finish(): void {
    for (const core of this.current.keys()) this.start(core, '');
  }

  private move(thread: number, core: number): void {
    if (thread in this.places) {
      this.residents.get(this.places[thread])?.delete(thread);
      this.changed.add(this.places[thread]);
    }
    this.places[thread] = core;
    this.residents.set(core, (this.residents.get(core) ?? new Set<number>()).add(thread));
    this.changed.add(core);
  }

  private workOf(core: number): string {
    const threads = [...(this.residents.get(core) ?? [])]
      .filter((thread) => !this.states || this.states[thread] === 'running')
      .sort((a, b) => a - b);
    if (threads.length > 0) return threads.map((thread) => this.names[thread]).join(', ');
    return this.stages[core] > 0 ? `stage ${this.stages[core]}` : '';
  }

  private start(core: number, work: string): void {
    const before = this.current.get(core);
    if (before?.work === work) return;
    if (before?.work) this.stretch(core, before.work, before.since, this.now);
    this.current.set(core, { work, since: this.now });
  }
}
