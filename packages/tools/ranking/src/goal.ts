import { findMetric, InputError, suggest, type Metrics } from '@wattloom/kernel';
import { runsOf, type Field } from './field.js';
import { FAIR, FINISHED, RATE, valueIn } from './metrics.js';

/** What rivals are ranked by. */
export interface Goal {
  readonly metric: string;
  readonly best: 'min' | 'max';
}

/** Where a manifest gives no `goal`, a metric with one of these words in its name is better when high. */
const HIGH_IS_GOOD =
  /^optimum\..*share$|\b(speed(up)?|instructions|throughput|iterations|completed|completion|finished|delivered|lifetime|feasible|settled|bandwidth)\b/;

const isCutShort = (run: Metrics) =>
  Object.keys(run).some((name) => FINISHED.test(name) && run[name] === 0);

/** `by` is a metric, which may have `min:` or `max:` before it. */
function named(by: string, { specs }: Field, runs: readonly Metrics[]): Goal {
  const [, side, metric] = /^(?:(min|max):)?(.*)$/s.exec(by) ?? [];
  const known = [...new Set(runs.flatMap(Object.keys))];
  if (
    !known.includes(metric) &&
    known.includes('jobs.arrived') &&
    /^(speedup|optimum)\./.test(metric)
  )
    throw new InputError(`${metric} does not apply where jobs arrive. Rank by jobs.response.mean.`);
  if (!known.includes(metric))
    throw new InputError(`no run has the metric "${metric}" to rank by. ${suggest(metric, known)}`);
  const withoutApp = metric.replace(/^(app|job)\.[^.]*/, '');
  const usual = findMetric(specs, metric)?.goal ?? (HIGH_IS_GOOD.test(withoutApp) ? 'max' : 'min');
  return { metric, best: (side as Goal['best'] | undefined) ?? usual };
}

/**
 * The metric that a manifest marks as a goal, or else the time. Runs that a duration cuts short all
 * take the same time, so those are ranked by their fair speedup, or else their instructions a second.
 */
export function goalOf(field: Field): Goal {
  const { entries, specs, by } = field;
  const able = entries.filter(({ handicaps }) => handicaps.length === 0);
  const runs = (able.length > 0 ? able : entries).flatMap(runsOf);
  if (by !== undefined) return named(by, field, entries.flatMap(runsOf));
  const allHave = (metric: string) => runs.every((run) => !Number.isNaN(valueIn(run, metric)));
  // A later plugin's goal, such as a controller's own objective, is the more specific.
  for (const [metric, { goal }] of Object.entries(specs).reverse())
    if (goal && allHave(metric)) return { metric, best: goal };
  const speed = runs.some(isCutShort) ? [FAIR, RATE].find(allHave) : undefined;
  return speed ? { metric: speed, best: 'max' } : { metric: 'time', best: 'min' };
}
