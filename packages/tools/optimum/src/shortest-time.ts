import type { Highs } from 'highs';
import type { Allowance, Stretch } from './allowance.js';
import type { Chip } from './chip.js';
import type { Job } from './job.js';
import { inOrder } from './ordered-view.js';
import { constant, minus, plus, times, type Sum } from './program.js';
import { Schedule } from './schedule.js';
import { isContended, someArrivals, withSharing } from './shared-view.js';

/** What a bound is worked out from. */
export interface Problem {
  readonly solver: Highs;
  readonly chip: Chip;
  readonly jobs: readonly Job[];
  readonly allowance: Allowance;
}

/** Adds the jobs under some of the rules that every run keeps, and gives the energy of each. */
type View = (schedule: Schedule) => Sum[];

/** The earliest end within one stretch of the budget, or infinity. */
function endWithin({ solver, jobs, allowance }: Problem, view: View, stretch: Stretch): number {
  const span = jobs.reduce((most, { arrival, fastest }) => Math.max(most, arrival + fastest), 0);
  const schedule = new Schedule(solver, allowance, span || allowance.window);
  const { end } = schedule;
  const energies = view(schedule);
  for (const arrival of someArrivals(jobs)) {
    const later = plus(energies.filter((_, at) => jobs[at].arrival >= arrival));
    schedule.spend(later, schedule.checkpoint(constant(arrival)), end);
  }
  const elapsed = minus(end.time, constant(stretch.from));
  schedule.atMost(constant(0), elapsed);
  schedule.atMost(plus(energies), plus([constant(stretch.earlier), times(stretch.watts, elapsed)]));
  const time = schedule.minimum(end.time);
  return time <= stretch.to ? time : Infinity;
}

function earliestEnd(problem: Problem, view: View): number {
  const { stretches } = problem.allowance;
  // Whatever can end in one stretch can also end in a later one, by waiting.
  let [low, high, best] = [0, stretches.length, Infinity];
  while (low < high) {
    const middle = (low + high) >> 1;
    const end = endWithin(problem, view, stretches[middle]);
    if (end < Infinity) [high, best] = [middle, end];
    else low = middle + 1;
  }
  return best;
}

/** No run that keeps the budget ends sooner, in seconds. Each view is a bound, so the larger holds. */
export function shortestTime(problem: Problem): number {
  const { jobs, chip } = problem;
  const views: View[] = [(schedule) => jobs.map((job) => inOrder(schedule, job))];
  if (isContended(jobs, chip)) views.push((schedule) => withSharing(schedule, jobs, chip));
  return Math.max(...views.map((view) => earliestEnd(problem, view)));
}
