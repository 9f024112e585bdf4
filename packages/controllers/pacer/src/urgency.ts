import type { SyncSensor, Threads } from '@wattloom/contracts';
import { Profile } from './profile.js';
import { Team } from './team.js';

/** An application makes up for its lag over this share of its age. */
const CATCH_UP = 0.5;

/** Says how much each thread's speed matters: 1 for the thread that its application waits for. */
export class Urgency {
  readonly of: Float64Array;
  private readonly teams: Team[];
  /** The threads whose waits have ended since the last update, by application. */
  private readonly released = new Map<number, Set<number>>();

  constructor(
    private readonly threads: Threads,
    private readonly sync: SyncSensor | undefined,
    private readonly profiles: readonly Profile[],
    private readonly topPaceOf: (thread: number) => number,
  ) {
    this.of = new Float64Array(threads.all.length);
    const members = threads.apps.map((): number[] => []);
    threads.all.forEach(({ app }, thread) => members[app].push(thread));
    this.teams = members.map((own) => new Team(own, profiles, topPaceOf));
  }

  /** Forgets all about an application, whose slot a new job has taken. */
  renew(app: number): void {
    const { threads } = this.teams[app];
    for (const thread of threads) Object.assign(this.profiles[thread], new Profile());
    this.teams[app] = new Team(threads, this.profiles, this.topPaceOf);
    this.released.delete(app);
  }

  release(thread: number): void {
    const { app } = this.threads.all[thread];
    this.released.set(app, (this.released.get(app) ?? new Set()).add(thread));
  }

  /** Whether an application's threads have just all met, so that a section has ended. */
  private isMeeting(app: number): boolean {
    const { size } = this.released.get(app) ?? { size: 0 };
    const { threads } = this.teams[app];
    return size > 1 && size >= threads.filter((each) => this.isAlive(each)).length;
  }

  /** Sorts the waits that ended at this instant into barriers, forks and others. */
  settle(): void {
    for (const [app, released] of this.released) {
      const team = this.teams[app];
      if (this.isMeeting(app)) team.meet();
      else if ([...released].some((thread) => this.profiles[thread].instructions === 0))
        team.restart();
      else team.waited(released.size);
    }
    this.released.clear();
  }

  /** `speedOf` gives a thread's speed over that at the top level, in the `seconds` that have passed. */
  update(seconds: number, notice: number, speedOf: (thread: number) => number): void {
    const { of } = this;
    const busy = this.teams.flatMap((team) => {
      const lead = team.threads.reduce((a, b) => (of[b] > of[a] ? b : a));
      return of[lead] > 0 ? { team, speed: speedOf(lead) } : [];
    });
    const mean = busy.reduce((sum, { speed }) => sum + speed, 0) / busy.length;
    const shift = busy.reduce((sum, { team }) => sum + team.lag, 0) / busy.length;
    for (const { team, speed } of busy) {
      team.lag += (mean - speed) * seconds - shift;
      team.pass(seconds);
    }
    // While threads queue for cores, any work that is done sooner frees a core.
    const isCrowded = this.threads.all.some(({ state }) => state === 'ready');
    for (const team of this.teams) {
      const active = team.threads.map((thread) => this.isActive(thread));
      const count = active.filter(Boolean).length;
      if (count === 0) {
        for (const thread of team.threads) of[thread] = 0;
        continue;
      }
      const needs = count > 1 && !isCrowded ? team.needs(notice) : active.map(Number);
      const most = needs.reduce((a, b, at) => (active[at] ? Math.max(a, b) : a), 0);
      const behind = Math.max(0.5, Math.min(2, 1 + team.lag / (CATCH_UP * team.age + notice)));
      team.threads.forEach((thread, at) => {
        of[thread] = active[at] ? behind * (most > 0 ? needs[at] / most : 1) : 0;
      });
    }
  }

  private isActive(thread: number): boolean {
    return this.sync?.isActive(thread) ?? this.threads.all[thread].state === 'running';
  }

  private isAlive(thread: number): boolean {
    return this.threads.all[thread].state !== 'finished';
  }
}
