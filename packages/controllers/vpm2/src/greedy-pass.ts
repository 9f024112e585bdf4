import { sum } from '@wattloom/kernel';
import {
  coreWatts,
  ROUNDING,
  routerWatts,
  taskOrder,
  tileCount,
  type Mapping,
  type Problem,
} from './problem.js';
import { linksOf, type Link } from './routes.js';

export type Setting = Omit<Mapping, 'tiles' | 'routers'>;

/** How a pass departs from always taking the tile of least power. */
export interface Widening {
  /** The first task that can move takes the tile of this rank. */
  readonly firstRank: number;
  /** Each later one takes, of this many cheapest tiles, the one that adds the least delay. */
  readonly choices: number;
}

interface Candidate {
  readonly tile: number;
  /** What it adds: the core, and the routers that are not on yet. */
  readonly watts: number;
  readonly delay: number;
}

/** Without variation most tiles tie in power, and then the delay decides. */
const byPower = (one: Candidate, other: Candidate) =>
  Math.abs(one.watts - other.watts) > ROUNDING * one.watts
    ? one.watts - other.watts
    : one.delay - other.delay;

/** The inner loop of Algorithm 1, which maps every task at one setting. */
export class GreedyPass {
  private readonly order: readonly number[];
  private readonly links: readonly Link[][];
  private readonly volume: number;
  /** What turning each router on adds: nothing if it is on, and infinity if it must stay off. */
  private readonly routerCosts: Float64Array;
  /** Marks the routers that the candidate at hand has already paid for. */
  private readonly paid: Float64Array;
  private mark = 0;

  constructor(private readonly problem: Problem) {
    this.order = taskOrder(problem);
    this.links = linksOf(problem);
    this.volume = sum(this.links.flat().map(({ weight }) => weight)) / 2;
    this.routerCosts = new Float64Array(tileCount(problem));
    this.paid = new Float64Array(tileCount(problem));
  }

  run(setting: Setting, { firstRank, choices }: Widening): Mapping | undefined {
    const { problem, routerCosts } = this;
    const level = problem.routerLevels[setting.routerLevel];
    const density = problem.density * (1 + ROUNDING);
    if (problem.reserved?.some((tile) => level.frequency[tile] < setting.routerFrequency))
      return undefined;
    const ownWatts = level.frequency.map((top, tile) => {
      const watts = routerWatts(level, tile, setting.routerFrequency);
      return top >= setting.routerFrequency && watts <= density ? watts : Infinity;
    });
    routerCosts.set(ownWatts);
    const on = new Set<number>();
    let drawn = 0;
    const fits = (watts: number) =>
      watts < Infinity && drawn + watts <= problem.tdp * (1 + ROUNDING);
    const turnOn = (tile: number) => {
      drawn += routerCosts[tile];
      routerCosts[tile] = 0;
      on.add(tile);
    };
    problem.reserved?.forEach(turnOn);
    if (!fits(0)) return undefined;

    const cores = problem.coreLevels[setting.coreLevel];
    const tiles = problem.graph.tasks.map(() => -1);
    const taken = new Uint8Array(tileCount(problem));
    // What each core would draw at the activity `priced`, and NaN where it cannot be had.
    const coreCosts = new Float64Array(taken.length);
    let priced: number | undefined;
    let moved = 0;
    for (const task of this.order) {
      const pin = problem.pinned?.[task];
      const activity = problem.activities?.[task];
      const partners = this.links[task].filter(({ peer }) => tiles[peer] >= 0);
      const first = pin === undefined && moved++ === 0;
      const count = first ? firstRank + 1 : choices;
      const cheapest: Candidate[] = [];
      let bound = Infinity;
      if (task === this.order[0] || activity !== priced) {
        for (let tile = 0; tile < taken.length; tile++) {
          const own = coreWatts(cores, tile, activity);
          coreCosts[tile] = taken[tile] || own + ownWatts[tile] > density ? NaN : own;
        }
        priced = activity;
      }
      for (let tile = pin ?? 0, last = pin ?? taken.length - 1; tile <= last; tile++) {
        const own = coreCosts[tile];
        if (!(own + routerCosts[tile] <= bound * (1 + ROUNDING))) continue;
        const candidate = this.price(setting, tile, own, partners, tiles, bound);
        if (!candidate || !fits(candidate.watts)) continue;
        cheapest.push(candidate);
        cheapest.sort(byPower).splice(count);
        bound = cheapest.at(count - 1)?.watts ?? Infinity;
      }
      const chosen = first
        ? cheapest.at(firstRank)
        : cheapest.sort((a, b) => a.delay - b.delay).at(0);
      if (!chosen) return undefined;
      const { tile } = chosen;
      tiles[task] = tile;
      taken[tile] = 1;
      coreCosts[tile] = NaN;
      drawn += coreWatts(cores, tile, activity);
      turnOn(tile);
      for (const link of partners) this.routeOf(link, tile, tiles).forEach(turnOn);
    }
    return { ...setting, tiles, routers: [...on].sort((a, b) => a - b) };
  }

  private routeOf({ peer, outgoing }: Link, tile: number, tiles: readonly number[]) {
    return outgoing ? this.problem.route(tile, tiles[peer]) : this.problem.route(tiles[peer], tile);
  }

  /** Gives up as soon as the power passes `bound`. */
  private price(
    { coreLevel, routerFrequency }: Setting,
    tile: number,
    core: number,
    partners: readonly Link[],
    tiles: readonly number[],
    bound: number,
  ): Candidate | undefined {
    const { problem, routerCosts, paid } = this;
    const limit = Math.min(bound * (1 + ROUNDING), Number.MAX_VALUE);
    paid[tile] = ++this.mark;
    let watts = core + routerCosts[tile];
    let hops = 0;
    for (let at = 0; at < partners.length && watts <= limit; at++) {
      const route = this.routeOf(partners[at], tile, tiles);
      hops += (partners[at].weight * (route.length - 1)) / this.volume;
      for (const router of route) {
        if (paid[router] !== this.mark) watts += routerCosts[router];
        paid[router] = this.mark;
      }
    }
    if (watts > limit) return undefined;
    const time = problem.taskCycles / problem.coreLevels[coreLevel].frequency[tile] / tiles.length;
    const delay =
      (problem.communicationWeight * hops) / routerFrequency + problem.executionWeight * time;
    return { tile, watts, delay };
  }
}
