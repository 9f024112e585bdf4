import { childOf } from '@wattloom/runner';
import type { Recording } from './recording.js';

/** The parts of a platform that set the problem. Its controllers solve that, and its observers change nothing. */
const PROBLEM = ['models', 'duration', 'warmup', 'seed'];

/** The path of the first value in which two platforms differ. */
function firstDifference(one: unknown, other: unknown, path: string): string | undefined {
  if (!one || !other || typeof one !== 'object' || typeof other !== 'object')
    return Object.is(one, other) ? undefined : path;
  for (const key of new Set([...Object.keys(one), ...Object.keys(other)])) {
    const found = firstDifference(childOf(one, key), childOf(other, key), `${path}.${key}`);
    if (found) return found;
  }
  return undefined;
}

/** A sentence on why these runs cannot be ranked, if they did not solve the same problem. */
export function differenceAmong([first, ...others]: readonly Recording[]): string | undefined {
  for (const run of others) {
    const options = PROBLEM.flatMap(
      (key) => firstDifference(childOf(first.platform, key), childOf(run.platform, key), key) ?? [],
    );
    const inputs = [...run.digests]
      .filter(([id, digest]) => digest !== (first.digests.get(id) ?? digest))
      .map(([id]) => `the data of ${id}`);
    const what = [...options, ...inputs].at(0);
    if (what)
      return `${first.name} and ${run.name} differ in ${what}, so they solve different problems and are not ranked.`;
  }
  return undefined;
}
