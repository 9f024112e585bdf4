import type { CommunicationGraph, RouterLevel } from '@wattloom/contracts';
import { mean } from '@wattloom/kernel';

/** The data sheet of the cores at one supply, with one entry for each tile. */
export interface CoreLevel {
  readonly voltage: number;
  readonly frequency: readonly number[];
  readonly leakage: readonly number[];
  /** Watts under a task whose activity is 1. */
  readonly dynamic: readonly number[];
}

/** The mapping problem of section III-B. Levels go from slowest to fastest. */
export interface Problem {
  readonly width: number;
  readonly height: number;
  /** The routers that a packet passes, with the first and the last. */
  route(from: number, to: number): readonly number[];
  readonly coreLevels: readonly CoreLevel[];
  readonly routerLevels: readonly RouterLevel[];
  readonly graph: CommunicationGraph;
  /** Each task's share of its core's dynamic power. Defaults to 1. */
  readonly activities?: readonly number[];
  /** The tile of each task that cannot move. */
  readonly pinned?: readonly (number | undefined)[];
  /** Routers that other traffic keeps on. */
  readonly reserved?: readonly number[];
  /** Watts for the whole chip and for one tile, or infinity. */
  readonly tdp: number;
  readonly density: number;
  /** The weights a and b of Eq. 4. */
  readonly communicationWeight: number;
  readonly executionWeight: number;
  /** K: a task on a core at f takes K / f. */
  readonly taskCycles: number;
  readonly execution: 'average' | 'worst';
}

/** Indices of the two supplies. */
export interface Supplies {
  readonly coreLevel: number;
  readonly routerLevel: number;
}

export interface Mapping extends Supplies {
  /** Each task's tile. */
  readonly tiles: readonly number[];
  /** The routers that are on. */
  readonly routers: readonly number[];
  readonly routerFrequency: number;
}

/** Sums that are added up in another order may differ by this share. */
export const ROUNDING = 1e-12;

export const tileCount = ({ width, height }: Problem): number => width * height;
export const indices = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** The edges that send anything over the mesh. */
export const realEdges = ({ graph }: Pick<Problem, 'graph'>): CommunicationGraph['edges'] =>
  graph.edges.filter(({ from, to, weight }) => from !== to && weight > 0);

/** Every pair of supplies, the highest first. */
export function allSupplies({ coreLevels, routerLevels }: Problem): Supplies[] {
  return indices(coreLevels.length)
    .flatMap((coreLevel) =>
      indices(routerLevels.length).map((routerLevel) => ({ coreLevel, routerLevel })),
    )
    .reverse();
}

/** The possible router frequencies (section III-B), falling: those that a router for each task reaches. */
export function routerFrequencies(problem: Problem, routerLevel: number): number[] {
  const falling = problem.routerLevels[routerLevel].frequency.toSorted((a, b) => b - a);
  return [...new Set(falling.slice(Math.max(0, problem.graph.tasks.length - 1)))];
}

/** Eq. 1. */
export const coreWatts = (level: CoreLevel, tile: number, activity = 1): number =>
  level.leakage[tile] + activity * level.dynamic[tile];

/** Eq. 2. */
export const routerWatts = (level: RouterLevel, tile: number, frequency: number): number =>
  level.leakage[tile] + level.joulesPerCycle * frequency;

/** The tasks that can move, by falling volume of communication. Pinned ones come before them. */
export function taskOrder(problem: Problem): number[] {
  const volumes = problem.graph.tasks.map(() => 0);
  for (const { from, to, weight } of realEdges(problem)) {
    volumes[from] += weight;
    volumes[to] += weight;
  }
  const movable = (task: number) => Number(problem.pinned?.[task] === undefined);
  return indices(volumes.length).sort((a, b) => movable(a) - movable(b) || volumes[b] - volumes[a]);
}

/** The execution term of Eq. 4, from each task's time. */
export const executionOf = ({ execution }: Problem, times: readonly number[]): number =>
  execution === 'worst' ? Math.max(...times) : mean(times);
