import { LINE_BYTES, type Application, type ThreadInfo } from '@wattloom/contracts';
import type { Clock } from '@wattloom/kernel';
import { balance } from './balance.js';
import type { Memory } from './memory.js';
import type { Options } from './options.js';
import { User, type Chip, type Group, type Queues } from './users.js';

/** A program's own load counts as recorded up to this. One that asks for more is slowed even alone. */
const MOST_RECORDED = 0.95;
/** A core whose speed would change by less than this share runs on as it is. */
const NEGLIGIBLE = 0.005;

/** Slows the cores by what the memory's load adds to the latency that their programs met alone. */
export class Contention implements Queues {
  readonly users: readonly User[];
  readonly overhead: number;
  /** The bytes of one miss. */
  line = LINE_BYTES;
  /** The latency in force. */
  latency: number;
  /** The misses a second that the cores ask for, and that they make. */
  asked = 0;
  made = 0;
  /** The cores that make any. */
  private making = 0;
  /** The misses asked for when the latency was found. */
  private settled = 0;
  /** The load of one miss a second, and the load that synthetic traffic leaves, as they then were. */
  private loadPerMiss = 0;
  private room = 1;
  private readonly groups: ReadonlyMap<ThreadInfo | undefined, Group>;
  private readonly nobody: Group = { misses: 0, latency: 0 };
  private present: Group[] = [];
  private unloaded: number;

  constructor(
    private readonly chip: Chip,
    apps: readonly Application[],
    private readonly memory: Memory,
    sim: Clock,
    { overhead, solo }: Options,
  ) {
    this.overhead = overhead;
    this.unloaded = memory.rated.latency(0);
    this.latency = memory.latencyOf(0);
    const programs = chip.threads.apps.map(() => ({ ...this.nobody }));
    const isApart = (app: number) =>
      solo ? solo === 'thread' : apps.at(app)?.origin === 'synthetic';
    this.groups = new Map(
      chip.threads.all.map((each) => [
        each,
        isApart(each.app) ? { ...this.nobody } : programs[each.app],
      ]),
    );
    this.users = chip.silicon.cores.map((_, core) => new User(core, chip, this, sim));
  }

  /** The bytes a second of so many misses, with their write-backs. */
  bytesOf(misses: number): number {
    return (Math.max(0, misses) * this.line) / (1 - this.memory.writes);
  }

  /** How far the load has moved since the latency was found. From none, or past saturation, that is infinitely far. */
  get drift(): number {
    const { asked, made, settled, loadPerMiss } = this;
    if (made * loadPerMiss > this.room || (settled === 0 && made > 0)) return Infinity;
    return (asked - settled) * loadPerMiss;
  }

  groupOf(thread: ThreadInfo | undefined): Group {
    return this.groups.get(thread) ?? this.nobody;
  }

  soloLatency(group: Group): number {
    return group.latency || this.unloaded;
  }

  expect(group: Group, misses: number): void {
    if (group.latency === 0) this.present.push(group);
    group.latency = Math.max(group.latency, this.aloneAt(misses));
  }

  delayOf({ group, detour }: User): number {
    return Math.max(0, this.latency + detour - this.soloLatency(group));
  }

  /** Returns whether the core's traffic has changed. */
  follow(core: number): boolean {
    const user = this.users[core];
    const { asked, made } = user;
    if (asked === 0 && !user.state.load?.l2Misses) return false;
    user.follow();
    this.asked += user.asked - asked;
    this.making += Number(user.made > 0) - Number(made > 0);
    this.made = this.making > 0 ? this.made + user.made - made : 0;
    return true;
  }

  /** Finds the latency at which the load and the cores' speeds agree, and runs the cores on at it. */
  settle(): void {
    const { memory } = this;
    this.loadPerMiss = this.bytesOf(1) / memory.sheet.saturation;
    this.room = 1 - memory.syntheticLoad();
    const busy = this.users.filter(({ asked }) => asked > 0);
    const free = busy.map(({ asked, slowed }) => asked / (1 - slowed));
    this.weighGroups(busy, free);
    const weights = busy.map((user, at) => free[at] * user.exposure);
    const limits = busy.map(({ group, detour }) => this.soloLatency(group) - detour);
    const speedAt = (at: number, latency: number) =>
      1 / (1 + weights[at] * Math.max(0, latency - limits[at]));
    const demand = (latency: number) => {
      let misses = 0;
      for (let at = 0; at < free.length; at++) misses += free[at] * speedAt(at, latency);
      return memory.loadOf(this.bytesOf(misses));
    };
    this.latency = busy.length > 0 ? balance(memory.sheet.latency, demand) : memory.latencyOf(0);

    for (const user of this.users) user.isStale = true;
    busy.forEach((user, at) => {
      const speed = speedAt(at, this.latency);
      const isClose = Math.abs(speed / (1 - user.slowed) - 1) < NEGLIGIBLE;
      if (user.made === 0) [user.asked, user.slowed] = [free[at] * speed, 1 - speed];
      else if (isClose && (speed < 1 || user.slowed === 0)) user.isStale = false;
      else this.chip.port.refresh(user.core);
    });
    this.settled = this.asked = busy.reduce((sum, { asked }) => sum + asked, 0);
    this.made = busy.reduce((sum, { made }) => sum + made, 0);
  }

  private weighGroups(busy: readonly User[], free: readonly number[]): void {
    for (const group of this.present) group.latency = group.misses = 0;
    this.present = [];
    busy.forEach(({ group }, at) => {
      if (group.misses === 0) this.present.push(group);
      group.misses += free[at];
    });
    this.unloaded = this.aloneAt(0);
    for (const group of this.present) group.latency = this.aloneAt(group.misses);
  }

  private aloneAt(misses: number): number {
    const { rated } = this.memory;
    return rated.latency(Math.min(MOST_RECORDED, this.bytesOf(misses) / rated.saturation));
  }
}
