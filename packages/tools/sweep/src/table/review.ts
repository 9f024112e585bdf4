import { patternOf } from './patterns.js';
import { NOT_RUN, type Results } from './results.js';

const MOST_REMARKS = 10;

/** Something that one or more points have to say. */
export interface Remark {
  readonly text: string;
  /** The first of those points, as in `controller=freqpar, seed=3`. */
  readonly first: string;
  count: number;
}

/** What a reader of the table should know. */
export interface Review {
  readonly points: number;
  readonly failed: number;
  readonly missing: number;
  /** The first few different ones. */
  readonly errors: readonly Remark[];
  readonly warnings: readonly Remark[];
  /** Metrics that the sweep file asks for, and that no run gave. */
  readonly absent: readonly string[];
}

function note(remarks: Remark[], text: string, first: () => string): void {
  const known = remarks.find((remark) => remark.text === text);
  if (known) known.count++;
  else if (remarks.length < MOST_REMARKS) remarks.push({ text, first: first(), count: 1 });
}

export function review(results: Results): Review {
  const { grid, seeds, metrics = [], goals } = results.sweep;
  const [errors, warnings]: Remark[][] = [[], []];
  let absent = [...new Set([...metrics, ...goals.map(({ metric }) => metric)])];
  let [failed, missing] = [0, 0];
  for (let index = 0; index < grid.size; index++) {
    for (const [at, result] of results.of(index).entries()) {
      const name = () => [...grid.nameOf(index), `seed=${seeds[at]}`].join(', ');
      if ('error' in result) {
        if (result === NOT_RUN) missing++;
        else failed++;
        note(errors, result.error, name);
        continue;
      }
      for (const warning of result.warnings) note(warnings, warning, name);
      const given = Object.keys(result.metrics);
      absent = absent.filter((wanted) => !given.some((each) => patternOf(wanted).test(each)));
    }
  }
  const points = grid.size * seeds.length;
  return {
    points,
    failed,
    missing,
    errors,
    warnings,
    absent: failed + missing < points ? absent : [],
  };
}
