import { phasesOf, type Application } from '@wattloom/contracts';
import { toSeconds } from '@wattloom/kernel';
import type { Chip } from './chip.js';
import { inSeries, type Curve } from './curve.js';
import type { Moment, Network } from './network.js';
import { networkOf } from './precedence.js';

const MOST_CUTS = 48;

/** An application as the linear program sees it. Its network and its pools are those of one round. */
export interface Job {
  readonly app: Application;
  /** In seconds. */
  readonly arrival: number;
  /** The least time of all its rounds, under no budget. */
  readonly fastest: number;
  /** The most watts above the floor that each of its threads can draw. */
  readonly peaks: readonly number[];
  readonly network: Network;
  /** Moments, from its start to its end, that none of its work spans. */
  readonly cuts: readonly Moment[];
  readonly pools: ReadonlyMap<string, Curve>;
  /** Whether some of its waits were left out to keep the program small. */
  readonly isThinned: boolean;
}

/** Cuts that are about evenly spaced in time. */
function cutsOf(network: Network): Moment[] {
  const times = network.earliest();
  const spacing = (times.get(network.end) ?? 0) / MOST_CUTS;
  const cuts = [network.start];
  let [open, last] = [0, 0];
  for (const [moment, time] of times) {
    open -= moment.before.size;
    if (open === 0 && time > last + spacing && moment !== network.end) {
      cuts.push(moment);
      last = time;
    }
    open += moment.after.size;
  }
  return [...cuts, network.end];
}

function peaksOf({ threads, pools = [], cores }: Application, chip: Chip): number[] {
  const tasks = pools.flatMap((pool) => pool.tasks);
  return threads.map((thread, rank) =>
    [...phasesOf(thread), ...(thread.steps.some(({ kind }) => kind === 'serve') ? tasks : [])]
      .filter(({ instructions }) => instructions > 0)
      .reduce((most, phase) => Math.max(most, chip.costOf(phase, cores?.[rank]).peak), 0),
  );
}

/** Nothing, for an application that must deadlock. Its network gets about `mostArcs` arcs at most. */
export function jobOf(app: Application, chip: Chip, mostArcs: number): Job | undefined {
  function reduced(stride: number) {
    const network = networkOf(app, chip, stride);
    // The rounds of a repeat are scaled into one, which would misplace the cuts.
    const cuts = app.repeat > 1 ? [network.start, network.end] : cutsOf(network);
    network.reduce(cuts);
    return { network, cuts, size: network.arcs.length - cuts.length };
  }

  let [stride, best] = [1, reduced(1)];
  const fastest = best.network.earliest().get(best.network.end);
  if (fastest === undefined) return undefined;
  const longest = app.threads.reduce((most, { steps }) => Math.max(most, steps.length), 0);
  while (best.size > mostArcs && stride < longest) {
    stride *= Math.ceil(best.size / mostArcs);
    best = reduced(stride);
  }
  const pools = (app.pools ?? []).map(
    ({ name, tasks }) =>
      [`pool ${name}`, inSeries(tasks.map((task) => chip.costOf(task).curve))] as const,
  );
  return {
    ...best,
    app,
    arrival: toSeconds(app.arrival + (app.offset ?? 0)),
    fastest: fastest * app.repeat,
    peaks: peaksOf(app, chip),
    pools: new Map(pools),
    isThinned: stride > 1,
  };
}
