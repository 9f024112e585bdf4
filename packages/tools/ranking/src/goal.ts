import { findMetric, InputError, suggest, type Metrics } from '@wattloom/kernel';
import { runsOf, type Field } from './field.js';

/** What rivals are ranked by. */
export interface Goal {
  readonly metric: string;
  readonly best: 'min' | 'max';
}

const FAIR: Goal = { metric: 'speedup.fair', best: 'max' };
const HIGH_IS_GOOD = /^(speedup\.|optimum\..*share$|instructions$)|throughput/;

const isCutShort = (run: Metrics) =>
  Object.keys(run).some((name) => /^app\..*\.finished$/s.test(name) && run[name] === 0);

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
  const usual = findMetric(specs, metric)?.goal ?? (HIGH_IS_GOOD.test(metric) ? 'max' : 'min');
  return { metric, best: (side as Goal['best'] | undefined) ?? usual };
}

/** A metric that a manifest marks as a goal, or else the time, or the fair speedup where a duration fixes that. */
export function goalOf(field: Field): Goal {
  const { entries, specs, by } = field;
  const able = entries.filter(({ handicaps }) => handicaps.length === 0);
  const runs = (able.length > 0 ? able : entries).flatMap(runsOf);
  if (by !== undefined) return named(by, field, entries.flatMap(runsOf));
  const allHave = (metric: string) => runs.every((run) => Object.hasOwn(run, metric));
  // A later plugin's goal, such as a controller's own objective, is the more specific.
  for (const [metric, { goal }] of Object.entries(specs).reverse())
    if (goal && allHave(metric)) return { metric, best: goal };
  return runs.some(isCutShort) && allHave(FAIR.metric) ? FAIR : { metric: 'time', best: 'min' };
}
