import { sum } from '@wattloom/kernel';
import type { Chip } from './chip.js';
import { energyWithin, inSeries, sideBySide, slowestOf, stretched, type Curve } from './curve.js';
import type { Job } from './job.js';
import { curveOf } from './network.js';
import { constant, plus, Program, times, type Sum } from './program.js';
import type { Problem } from './shortest-time.js';

/** How many ends the program chooses among, for all jobs together and for one at least and at most. */
const ENDS = { all: 2400, least: 12, most: 160 };
const CHECKS = 48;

/** A job's least energy against its time. Unless its work is one chain, the waits between its threads are left out. */
function wholeCurve({ app, network, pools }: Job, chip: Chip): Curve {
  const { arcs, moments } = network;
  const isChain = arcs.length === moments.size - 1 && pools.size === 0;
  if (isChain) return stretched(inSeries(arcs.map(({ work }) => curveOf(work))), app.repeat);
  const threads = app.threads.map(({ steps }, rank) =>
    inSeries(
      steps.flatMap((step) =>
        step.kind === 'phase' && step.instructions > 0
          ? chip.costOf(step, app.cores?.[rank]).curve
          : [],
      ),
    ),
  );
  const shared = [...pools]
    .filter(([name]) => arcs.some(({ pool }) => pool === name))
    .map(([, curve]) => stretched(curve, 1 / threads.length, 1));
  return stretched(sideBySide([...threads, ...shared]), app.repeat);
}

const evenly = (from: number, to: number, count: number) =>
  Array.from({ length: count + 1 }, (_, step) => {
    // The steps are finest at the start, where the optimum usually lies.
    const share = step / count;
    return from + ((to - from) * share * (1 + 3 * share)) / 4;
  });

/**
 * A lower bound on the sum of each job's time over its `usual` one. Each job picks the span in which
 * it ends, and is charged the time at the span's start and the energy at its end. At each of some
 * moments, the budget must have covered all that the jobs can no longer spend after it.
 */
export function leastSlowdown(
  { solver, chip, jobs, allowance }: Problem,
  usual: readonly number[],
  shortest: number,
): number {
  const program = new Program(solver);
  const count = Math.max(ENDS.least, Math.min(ENDS.most, Math.floor(ENDS.all / jobs.length)));
  const earliest = Math.min(...jobs.map(({ arrival, fastest }) => arrival + fastest));
  const checks = [...new Set(evenly(earliest / 2, 1.5 * shortest, CHECKS))].map((time) => ({
    // The budget is known only at the ends of windows.
    time: Math.ceil(time / allowance.window - 1e-9) * allowance.window,
    spent: [] as Sum[],
  }));
  const costs = jobs.flatMap((job, index) => {
    const curve = wholeCurve(job, chip);
    const peak = sum(job.peaks);
    const least = Math.max(job.fastest, curve.time);
    const spans = evenly(least, Math.max(slowestOf(curve), 2 * shortest, least), count);
    const chosen = spans.map(() => program.variable(1));
    program.atMost(constant(1), plus(chosen));
    spans.slice(1).forEach((span, at) => {
      const energy = energyWithin(curve, span);
      for (const { time, spent } of checks) {
        const due = energy - peak * Math.max(0, job.arrival + span - time);
        if (due > 0) spent.push(times(due, chosen[at]));
      }
    });
    return chosen.map((choice, at) => times(spans[at] / usual[index], choice));
  });
  for (const { time, spent } of checks)
    program.atMost(plus(spent), constant(allowance.until(time * (1 - 1e-12))));
  return program.minimum(plus(costs));
}
