import {
  CoreChanged,
  CoreSpeeds,
  Levels,
  paceOf,
  ThreadChanged,
  Threads,
  type ThreadState,
} from '@wattloom/contracts';
import type { PluginContext, Services, Time } from '@wattloom/kernel';
import { Pelt } from './pelt.js';

/** How far a thread's estimate falls towards its utilisation each time that it blocks. It rises at once. */
const ESTIMATE_WEIGHT = 1 / 4;
/** Above this utilisation a thread would not have idled on any core, so `lost` is not added back. */
const SATURATED = 0.978;

export const trackers = { threads: Threads, speeds: CoreSpeeds, levels: Levels };

interface Entity {
  readonly pelt: Pelt;
  estimate: number;
  state: ThreadState;
  core: number | undefined;
  /** The speed of its core over that of the fastest, since `updated`. */
  scale: number;
  updated: Time;
  /** The idle time that it would have had on the fastest core at its highest level. */
  lost: number;
}

const isRunnable = (state: ThreadState) => state === 'running' || state === 'ready';

/** The utilisation of threads and cores, where 1 is the fastest core at its highest level. */
export class Loads {
  private readonly entities = new Map<number, Entity>();
  private readonly residents: Set<Entity>[];
  /** On a varied die, a domain's table changes as its cores are gated. */
  private readonly known: { table: unknown; capacities: readonly number[] }[] = [];
  private readonly fastest: number;

  /** `changed` hears of a core on which a thread has woken, blocked, come or gone. */
  constructor(
    private readonly chip: PluginContext & Services<typeof trackers>,
    private readonly changed: (core: number) => void = () => undefined,
  ) {
    const { bus, threads, levels } = chip;
    const cores = levels.domains.flatMap((domain) => domain.cores);
    this.residents = cores.map(() => new Set());
    this.fastest = cores.reduce((most, core) => Math.max(most, this.speedAt(core)), 0);
    for (const index of threads.all.keys()) this.follow(index);
    bus.on(ThreadChanged).subscribe((thread) => this.follow(thread));
    bus.on(CoreChanged).subscribe((core) => {
      for (const entity of this.residents[core]) this.update(entity);
    });
  }

  /** What a core can do at a level, or at its highest. */
  capacity(core: number, level?: number): number {
    return this.speedAt(core, level) / this.fastest;
  }

  /** A core's capacity at each of its levels. */
  capacities(core: number): readonly number[] {
    const { levels } = this.chip;
    const table = levels.domains[levels.domainOf(core)].levels;
    if (this.known[core]?.table !== table)
      this.known[core] = { table, capacities: table.map((_, level) => this.capacity(core, level)) };
    return this.known[core].capacities;
  }

  /** The greater of its average and its estimate. A new thread has half of its core's spare capacity. */
  ofThread(thread: number): number {
    const entity = this.entities.get(thread);
    if (entity) return Math.max(this.update(entity), entity.estimate);
    const { core } = this.chip.threads.all[thread];
    return core === undefined ? 0 : Math.max(0, this.capacity(core) - this.ofCore(core)) / 2;
  }

  /** The greater of the averages of all its threads, and the estimates of those that have work. */
  ofCore(core: number, without?: number): number {
    const absent = this.entities.get(without ?? -1);
    let [average, estimate] = [0, 0];
    for (const entity of this.residents[core]) {
      if (entity === absent) continue;
      average += this.update(entity);
      if (isRunnable(entity.state)) estimate += entity.estimate;
    }
    return Math.max(average, estimate);
  }

  private speedAt(core: number, index = -1): number {
    const { speeds, levels } = this.chip;
    const table = levels.domains[levels.domainOf(core)].levels;
    const level = table.at(index) ?? table[0];
    return speeds.at?.(core, level) ?? paceOf(level);
  }

  /** While a thread has work, its clock runs at its core's speed. So its utilisation is the same on any. */
  private update(entity: Entity): number {
    const { sim, speeds } = this.chip;
    const time = sim.now - entity.updated;
    if (time > 0) {
      const scaled = isRunnable(entity.state) ? time * entity.scale : time;
      entity.pelt.advance(scaled, entity.state === 'running');
      entity.lost += time - scaled;
      entity.updated = sim.now;
    }
    if (entity.core !== undefined) entity.scale = speeds.of(entity.core) / this.fastest;
    return entity.pelt.utilisation;
  }

  private follow(thread: number): void {
    const { state, core } = this.chip.threads.all[thread];
    const entity = this.entities.get(thread) ?? this.begin(thread);
    if (!entity || (entity.state === state && entity.core === core)) return;
    const [utilisation, left] = [this.update(entity), entity.core];
    if (isRunnable(entity.state) && !isRunnable(state)) {
      const fallen = entity.estimate + ESTIMATE_WEIGHT * (utilisation - entity.estimate);
      entity.estimate = Math.max(utilisation, fallen);
      if (utilisation < SATURATED) entity.pelt.advance(Math.max(0, entity.lost), false);
      entity.lost = 0;
    }
    [entity.state, entity.core] = [state, core];
    this.update(entity);
    if (left !== undefined && left !== core) {
      this.residents[left].delete(entity);
      this.changed(left);
    }
    if (state === 'finished') this.entities.delete(thread);
    if (core === undefined) return;
    this.residents[core].add(entity);
    this.changed(core);
  }

  private begin(thread: number): Entity | undefined {
    const { sim, threads } = this.chip;
    if (threads.all[thread].core === undefined) return undefined;
    const pelt = new Pelt(this.ofThread(thread));
    const blank = { estimate: 0, core: undefined, scale: 1, lost: 0 };
    const entity: Entity = { ...blank, pelt, state: 'pending', updated: sim.now };
    this.entities.set(thread, entity);
    return entity;
  }
}
