import type { CacheReading, CacheShare } from '@wattloom/contracts';
import { fromSeconds, NO_EVENT, sum, toSeconds, type Clock, type Time } from '@wattloom/kernel';
import type { BankEnergy } from './bank-energy.js';
import { Tally, type Banks } from './banks.js';
import type { Demand } from './cores/demand.js';
import type { Geometry } from './geometry.js';
import { NearestBanks, sameList, type Layout } from './layout.js';
import type { Timing } from './timing.js';
import type { Wires } from './wires.js';

export interface Parts {
  readonly geometry: Geometry;
  readonly banks: Banks;
  readonly wires: Wires;
  readonly timing: Timing;
  readonly energy: BankEnergy;
}

/** The first epochs are shorter, from this share of one on, since they start from a guess. */
const FIRST_EPOCH = 1 / 64;

/** Moves the cache through time. At the end of each epoch it plays the accesses of that epoch. */
export class CacheRun {
  layout: Layout;
  readonly totals: Record<
    'references' | 'accesses' | 'misses' | 'writeBacks' | 'waited',
    Float64Array
  >;
  /** Dirty lines that lost their place. */
  flushed = 0;
  /** Called when the counters have moved, and when the banks have. */
  onPlayed: () => void = () => undefined;
  onRearranged: () => void = () => undefined;
  private readonly nearest: NearestBanks;
  private readonly tally: Tally;
  private demand: Demand | undefined = undefined;
  private playedUntil: Time = 0;
  private alarm = NO_EVENT;

  constructor(
    private readonly sim: Clock,
    private readonly parts: Parts,
    private readonly epoch: Time,
    shares: readonly CacheShare[],
  ) {
    const { cores, banks } = parts.geometry;
    const perCore = () => new Float64Array(cores);
    this.totals = {
      references: perCore(),
      accesses: perCore(),
      misses: perCore(),
      writeBacks: perCore(),
      waited: perCore(),
    };
    this.tally = new Tally(cores, banks);
    this.nearest = new NearestBanks(parts.geometry);
    this.layout = this.nearest.layOut(shares);
    this.rearrange();
  }

  start(demand: Demand): void {
    this.demand = demand;
    this.proceed();
  }

  read(): CacheReading {
    const { accesses, misses, waited } = this.totals;
    return {
      time: this.playedUntil,
      accesses: accesses.slice(),
      misses: misses.slice(),
      waited: waited.slice(),
      joules: this.parts.energy.joulesUntil(this.playedUntil),
    };
  }

  allocate(shares: readonly CacheShare[]): void {
    const { partitions } = this.layout;
    const same = ({ cores, banks }: CacheShare, index: number) =>
      banks === partitions[index].banks.length && sameList(cores, partitions[index].cores);
    if (shares.length === partitions.length && shares.every(same)) return;
    const layout = this.nearest.layOut(shares);
    this.settle();
    this.layout = layout;
    this.rearrange();
    this.onRearranged();
    this.proceed();
  }

  /** Plays the accesses up to now. */
  settle(): void {
    const { demand, tally, totals } = this;
    const { banks, timing, energy, wires } = this.parts;
    const seconds = toSeconds(this.sim.now - this.playedUntil);
    if (!demand || seconds === 0) return;
    this.playedUntil = this.sim.now;
    tally.clear();
    banks.play(demand.due(seconds), seconds, tally);
    timing.contend(tally, demand, seconds);
    for (let core = 0; core < totals.waited.length; core++) {
      if (tally.references[core] === 0) continue;
      totals.references[core] += tally.references[core];
      totals.accesses[core] += tally.accesses[core];
      totals.misses[core] += tally.misses[core];
      totals.writeBacks[core] += tally.writeBacks[core];
      totals.waited[core] += timing.waited(core, tally);
    }
    demand.learn(tally);
    energy.use(tally.uses);
    wires.carry(tally.accesses, this.sim.now);
    this.onPlayed();
  }

  private rearrange(): void {
    const { layout } = this;
    const { banks, timing, energy, wires } = this.parts;
    const dirty = banks.rearrange(layout);
    const flushed = sum(dirty);
    this.flushed += flushed;
    wires.rearrange(layout);
    timing.rearrange(layout, flushed);
    energy.use(dirty);
    energy.rearrange(layout, this.sim.now);
  }

  private proceed(): void {
    const { sim, epoch } = this;
    const wait = Math.min(
      epoch - (sim.now % epoch),
      Math.max(sim.now, Math.round(epoch * FIRST_EPOCH)),
      fromSeconds(this.demand?.proceed() ?? Infinity),
    );
    sim.cancel(this.alarm);
    this.alarm = sim.after(Math.max(1, wait), () => {
      this.settle();
      this.proceed();
    });
  }
}
