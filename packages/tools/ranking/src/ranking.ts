import { exp, InputError, log, mean, suggest, type MetricSpec } from '@wattloom/kernel';
import { runsOf, type Entry, type Field } from './field.js';
import { goalOf, type Goal } from './goal.js';
import { SHARE, valueIn } from './metrics.js';
import { estimateGeometric, estimateMean, type Estimate } from './statistics.js';

/** Results this close are equal, whatever the seeds say. */
const ROUNDING = 1e-9;

/** One metric of a rival over all its runs. */
export interface Summary {
  /** Its interval is that over the seeds. */
  readonly mean: Estimate;
  readonly min: number;
  readonly max: number;
}

/** Geometric means over some cases, each with its interval over the seeds. */
export interface Score {
  /** How many times as good as the baseline it is. */
  readonly gain?: Estimate;
  /** Its share of the optimum. */
  readonly share?: Estimate;
}

export interface Standing extends Score {
  readonly controller: string;
  /** From 1, and the same for rivals that tie. It has none if `broken`, `handicaps` or `missing` has anything. */
  readonly place?: number;
  /** The metrics whose allowed range it left. */
  readonly broken: readonly string[];
  readonly handicaps: readonly string[];
  /** Its runs that failed, or that lack the goal. */
  readonly missing: number;
  /** The cases in which it is better than the baseline, cannot be told from it, and is worse. */
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
  readonly groups: ReadonlyMap<string, Score>;
  readonly metrics: ReadonlyMap<string, Summary>;
}

export interface Ranking {
  readonly goal: Goal;
  readonly baseline: string;
  readonly cases: number;
  readonly seeds: number;
  readonly confidence: number;
  readonly specs: Readonly<Record<string, MetricSpec>>;
  /** The best first, and those without a place last. */
  readonly standings: readonly Standing[];
}

/** By case and seed. NaN is no value. */
type Values = readonly (readonly number[])[];

const valuesOf = ({ runs }: Entry, metric: string): Values =>
  runs.map((seeds) => seeds.map((run) => valueIn(run, metric)));

/** Each seed's mean over the cases. */
const bySeed = (values: Values) => values[0].map((_, seed) => mean(values.map((own) => own[seed])));

/** There is none if a run failed, since a mean over the others could flatter the rival. */
function geometric(values: Values, confidence: number): Estimate | undefined {
  if (!values.flat().every((value) => value > 0 && value < Infinity)) return undefined;
  return estimateGeometric(bySeed(values.map((own) => own.map(log))).map(exp), confidence);
}

function summariesOf(entry: Entry, goal: Goal, confidence: number): Map<string, Summary> {
  const names = new Set([...runsOf(entry).flatMap(Object.keys), goal.metric]);
  const summaries = [...names].flatMap((metric) => {
    const cases = valuesOf(entry, metric).filter((own) => !own.some(Number.isNaN));
    if (cases.length === 0) return [];
    const [min, max] = [Math.min, Math.max].map((pick) =>
      cases.flat().reduce((a, b) => pick(a, b)),
    );
    return [[metric, { mean: estimateMean(bySeed(cases), confidence), min, max }] as const];
  });
  return new Map(summaries);
}

/** Ranks rivals by the geometric mean of a goal. A difference that the seeds cannot tell from none is a tie. */
export function rank(field: Field): Ranking {
  const { entries, specs, confidence = 0.95, groups = [] } = field;
  const [names, goal] = [entries.map(({ controller }) => controller), goalOf(field)];
  const baseline = field.baseline ?? names[0];
  if (!names.includes(baseline))
    throw new InputError(
      `the baseline "${baseline}" is not one of the rivals. ${suggest(baseline, names)}`,
    );
  const values = entries.map((entry) => valuesOf(entry, goal.metric));
  const base = values[names.indexOf(baseline)];
  const sign = goal.best === 'max' ? 1 : -1;
  const paired = (own: Values, other: Values, join: (a: number, b: number) => number) =>
    own.map((seeds, at) => seeds.map((value, seed) => join(value, other[at][seed])));
  const isRatio = values.flat(2).every((value) => !(value <= 0));
  /** What is averaged: higher is better. */
  const merit = (value: number) => sign * (isRatio ? log(value) : value);

  /** 1 if `own` is clearly the better, -1 if it is clearly the worse, and otherwise 0. */
  function verdict(own: Values, other: Values): number {
    const leads = bySeed(paired(own, other, (a, b) => merit(a) - merit(b)));
    const { value, low = value, high = value } = estimateMean(leads, confidence);
    const rounding = isRatio ? ROUNDING : 0;
    return Number(low > rounding) - Number(high < -rounding);
  }

  const all = entries.map((entry, index) => {
    const own = values[index];
    const gains = paired(own, base, (a, b) => (sign > 0 ? a / b : b / a));
    const shares = valuesOf(entry, SHARE);
    const scoreOf = (counts: (at: number) => boolean): Score => ({
      gain: geometric(
        gains.filter((_, at) => counts(at)),
        confidence,
      ),
      share: geometric(
        shares.filter((_, at) => counts(at)),
        confidence,
      ),
    });
    const verdicts = own.flatMap((seeds, at) =>
      [...seeds, ...base[at]].some(Number.isNaN) ? [] : verdict([seeds], [base[at]]),
    );
    const [wins, ties, losses] = [1, 0, -1].map(
      (each) => verdicts.filter((v) => v === each).length,
    );
    const metrics = summariesOf(entry, goal, confidence);
    const broken = Object.entries(specs).flatMap(([metric, { allowed }]) => {
      const value = metrics.get(metric)?.mean.value ?? NaN;
      return value > (allowed?.max ?? Infinity) || value < (allowed?.min ?? -Infinity)
        ? metric
        : [];
    });
    const { controller, handicaps } = entry;
    const missing = own.flat().filter(Number.isNaN).length;
    const standing: Standing = {
      ...{ controller, handicaps, broken, missing, wins, ties, losses, metrics },
      ...scoreOf(() => true),
      groups: new Map(
        [...new Set(groups)].map((name) => [name, scoreOf((at) => groups[at] === name)]),
      ),
    };
    const isOut = broken.length + handicaps.length + missing > 0;
    return { standing, own, isOut, merit: missing > 0 ? -Infinity : mean(own.flat().map(merit)) };
  });
  all.sort((a, b) => Number(a.isOut) - Number(b.isOut) || b.merit - a.merit || 0);

  let leader = 0;
  const standings = all.map(({ standing, own, isOut }, at) => {
    if (isOut) return standing;
    if (verdict(all[leader].own, own) > 0) leader = at;
    return { ...standing, place: leader + 1 };
  });
  return {
    goal,
    baseline,
    cases: base.length,
    seeds: base[0].length,
    confidence,
    specs,
    standings,
  };
}
