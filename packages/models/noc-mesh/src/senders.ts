import type {
  CommunicationGraph,
  Flow,
  MemoryPort,
  Network,
  Silicon,
  SyncSensor,
  Threads,
} from '@wattloom/contracts';
import { toSeconds, type Clock, type Time } from '@wattloom/kernel';
import { flowsOf } from './application.js';
import { APPLICATION } from './demand.js';
import type { Options } from './options.js';

/** Waits that change by less than this share have settled. */
const SETTLED = 0.002;
const MOST_ROUNDS = 40;

export interface Host {
  readonly sim: Clock;
  readonly threads: Threads;
  readonly sync: SyncSensor;
  readonly silicon: Silicon;
  readonly memory: MemoryPort;
  readonly network: Network;
  /** Wakes the routers between two tiles. */
  open(from: number, to: number): void;
}

/**
 * The threads that run a communication graph. Each sends packets in step with its instructions, from
 * wherever it is, and waits for them. More waiting means less traffic, so the two are solved together.
 */
export class Senders {
  /** Between tasks, with their rates for each instruction of the sender. */
  private edges: readonly Flow[] = [];
  private tiles: number[] = [];
  /** Each task's seconds of waiting for each instruction, and each core's. */
  private readonly waits: number[];
  private readonly applied: number[];
  private readonly counts: number[];
  private since: Time = 0;

  /** `members` are the threads of the tasks. */
  constructor(
    private readonly host: Host,
    private readonly members: readonly number[],
    private readonly options: Options['application'],
  ) {
    this.waits = members.map(() => 0);
    this.counts = members.map(() => 0);
    this.applied = host.silicon.cores.map(() => 0);
    const tick = () => {
      this.update();
      host.sim.after(options.period, tick);
    };
    host.sim.after(options.period, tick);
  }

  /** `tiles` are where the tasks are until their threads arrive. */
  run(graph: CommunicationGraph, tiles: readonly number[]): void {
    const { rate, packetFlits } = this.options;
    this.edges = flowsOf(graph, [...tiles.keys()], rate / packetFlits, packetFlits);
    this.tiles = [...tiles];
    this.update();
  }

  private update(): void {
    const { threads, memory } = this.host;
    const { members, waits, tiles, applied } = this;
    members.forEach((thread, task) => (tiles[task] = threads.all[thread].core ?? tiles[task]));
    const unhindered = this.paces().map((rate, task) =>
      Math.max(Number.MIN_VALUE, 1 / rate - waits[task]),
    );
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      const met = this.offer(unhindered.map((time, task) => 1 / (time + waits[task])));
      if (met.every((wait, task) => Math.abs(wait - waits[task]) <= SETTLED * wait)) break;
      // Near saturation the waits overshoot, so they move by ever smaller factors.
      met.forEach((wait, task) => {
        const most = 1 + 4 / round;
        waits[task] =
          waits[task] === 0
            ? wait
            : Math.min(waits[task] * most, Math.max(waits[task] / most, (waits[task] + wait) / 2));
      });
    }
    const taskOf = new Map(members.map((thread, task) => [threads.all[thread], task]));
    applied.forEach((before, core) => {
      const thread = threads.on(core);
      const wait = waits[(thread && taskOf.get(thread)) ?? -1] ?? 0;
      if (wait === before) return;
      applied[core] = wait;
      memory.setLaw(
        core,
        (phase) => ({ ...phase, memoryTime: phase.memoryTime + wait }),
        'network',
      );
    });
  }

  /** Each task's instructions a second since the last update, or else at this moment. */
  private paces(): number[] {
    const { sim, threads, sync, silicon } = this.host;
    const seconds = toSeconds(sim.now - this.since);
    this.since = sim.now;
    return this.members.map((thread, task) => {
      const [before, { core, state }] = [this.counts[task], threads.all[thread]];
      this.counts[task] = sync.instructions(thread);
      if (seconds > 0) return (this.counts[task] - before) / seconds;
      if (core === undefined || state !== 'running') return 0;
      return 1 / (1 / silicon.cores[core].rate - this.applied[core] + this.waits[task]);
    });
  }

  /** Loads the mesh as at these paces, and gives the waits that the tasks meet there. */
  private offer(paces: readonly number[]): number[] {
    const { network, open } = this.host;
    const { edges, tiles, options } = this;
    const remote = edges.filter(({ from, to }) => tiles[from] !== tiles[to]);
    for (const { from, to } of remote) open(tiles[from], tiles[to]);
    network.offer(
      APPLICATION,
      remote.map(({ from, to, packetsPerSecond: each, flits }) => ({
        from: tiles[from],
        to: tiles[to],
        packetsPerSecond: each * paces[from],
        flits,
      })),
    );
    const waits = paces.map(() => 0);
    for (const { from, to, packetsPerSecond: each, flits } of remote)
      waits[from] += (each * network.latency(tiles[from], tiles[to], flits)) / options.outstanding;
    return waits;
  }
}
