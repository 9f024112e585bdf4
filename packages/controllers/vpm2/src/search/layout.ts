import { sum } from '@wattloom/kernel';
import { tileCount, type Problem } from '../problem.js';
import { linksOf, withKnownRoutes } from '../routes.js';

export const EMPTY = -1;

/** Tasks on tiles, with their cost and their routers kept up to date as they trade places. */
export class Layout {
  readonly tileOf: Int32Array;
  readonly taskOn: Int32Array;
  /** The sum of all weights. */
  readonly volume: number;
  /** The sum of weight × hops. */
  cost = 0;
  /** Steps of all loops so far, which measure effort the same way on any machine. */
  work = 0;
  /** For each router, the routes and reservations that need it. */
  readonly uses: Int32Array;
  private readonly problem: Problem;
  private readonly tiles: number;
  /** Task t's edges lie from `firsts[t]` up to `firsts[t + 1]`. */
  private readonly firsts: Int32Array;
  private readonly peers: Int32Array;
  private readonly weights: Float64Array;
  private readonly outgoing: Uint8Array;
  private readonly hops: Uint16Array;

  /** Without `routed`, `uses` is not kept, for problems in which it cannot matter. */
  constructor(
    given: Problem,
    readonly routed: boolean,
  ) {
    const problem = (this.problem = withKnownRoutes(given));
    const tiles = (this.tiles = tileCount(problem));
    const links = linksOf(problem);
    const all = links.flat();
    this.tileOf = new Int32Array(links.length);
    this.taskOn = new Int32Array(tiles);
    this.uses = new Int32Array(tiles);
    this.firsts = new Int32Array(links.length + 1);
    links.forEach((own, task) => (this.firsts[task + 1] = this.firsts[task] + own.length));
    this.peers = Int32Array.from(all, ({ peer }) => peer);
    this.weights = Float64Array.from(all, ({ weight }) => weight);
    this.outgoing = Uint8Array.from(all, ({ outgoing }) => Number(outgoing));
    this.volume = sum([...this.weights]) / 2;
    this.hops = new Uint16Array(all.length > 0 ? tiles * tiles : 0).map(
      (_, pair) => given.route(Math.floor(pair / tiles), pair % tiles).length - 1,
    );
  }

  reset(tiles: ArrayLike<number>): void {
    const { tileOf, firsts } = this;
    tileOf.set(tiles);
    this.taskOn.fill(EMPTY);
    this.uses.fill(0);
    for (const tile of this.problem.reserved ?? []) this.uses[tile] = 1;
    this.cost = 0;
    for (let task = 0; task < tileOf.length; task++) {
      this.taskOn[tileOf[task]] = task;
      for (let edge = firsts[task]; edge < firsts[task + 1]; edge++) {
        if (!this.outgoing[edge]) continue;
        const [from, to] = [tileOf[task], tileOf[this.peers[edge]]];
        this.cost += this.weights[edge] * this.hops[from * this.tiles + to];
        if (this.routed) for (const router of this.problem.route(from, to)) this.uses[router]++;
      }
    }
  }

  /** What the cost would rise by if two tiles traded their tasks. */
  rise(one: number, other: number): number {
    return this.riseOf(one, other) + this.riseOf(other, one);
  }

  trade(one: number, other: number, rise: number): void {
    const { taskOn, tileOf } = this;
    const first = taskOn[one];
    const second = taskOn[other];
    this.count(first, EMPTY, -1);
    this.count(second, first, -1);
    taskOn[one] = second;
    taskOn[other] = first;
    if (first !== EMPTY) tileOf[first] = other;
    if (second !== EMPTY) tileOf[second] = one;
    this.count(first, EMPTY, 1);
    this.count(second, first, 1);
    this.cost += rise;
  }

  private riseOf(from: number, to: number): number {
    const { firsts, hops, tiles, tileOf, peers, weights, outgoing } = this;
    const task = this.taskOn[from];
    if (task === EMPTY) return 0;
    let rise = 0;
    for (let edge = firsts[task], end = firsts[task + 1]; edge < end; edge++) {
      const there = tileOf[peers[edge]];
      // An edge between the two is turned round, and is counted at its sender alone.
      if (outgoing[edge])
        rise +=
          weights[edge] *
          (hops[to * tiles + (there === to ? from : there)] - hops[from * tiles + there]);
      else if (there !== to)
        rise += weights[edge] * (hops[there * tiles + to] - hops[there * tiles + from]);
    }
    this.work += firsts[task + 1] - firsts[task];
    return rise;
  }

  /** Adds or removes the routes of a task, but for those that it shares with `counted`. */
  private count(task: number, counted: number, sign: number): void {
    if (task === EMPTY || !this.routed) return;
    const { firsts, tileOf, peers, uses, problem } = this;
    for (let edge = firsts[task]; edge < firsts[task + 1]; edge++) {
      if (peers[edge] === counted) continue;
      const here = tileOf[task];
      const there = tileOf[peers[edge]];
      const route = this.outgoing[edge] ? problem.route(here, there) : problem.route(there, here);
      for (let step = 0; step < route.length; step++) uses[route[step]] += sign;
      this.work += route.length + 4;
    }
  }
}
