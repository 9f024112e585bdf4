import { columnName, faultIn } from '@wattloom/importers';
import { suggest, type Source } from '@wattloom/kernel';

const MAX_COUNTERS = 32;
const KNOWN_COUNTERS = ['cycles', 'instructions', 'l1Misses', 'l2Misses'];

/** The columns that add up to each counter. `written` holds patterns such as `cycles=CPU_CYCLES` or `Event 0x*`. */
export function countersOf(
  source: Source,
  columns: readonly string[],
  written: readonly string[] | undefined,
) {
  const known = (name: string) =>
    KNOWN_COUNTERS.find((each) => columnName(each) === columnName(name));
  const wanted = written ?? KNOWN_COUNTERS.filter((name) => columns.includes(columnName(name)));
  const counters = wanted.flatMap((text) => {
    const equals = text.indexOf('=');
    const pattern = text.slice(equals + 1);
    const matcher = new RegExp(`^${pattern.split(/\*+/).map(columnName).join('.*')}$`);
    const matches = [...columns.keys()].filter((index) => matcher.test(columns[index]));
    if (matches.length === 0)
      throw faultIn(
        source,
        undefined,
        `it has no column "${pattern}". ${suggest(columnName(pattern), columns)}`,
      );
    const named = (name: string, sources: number[]) => ({
      name: known(name) ?? columnName(name),
      sources,
    });
    return equals > 0
      ? [named(text.slice(0, equals), matches)]
      : matches.map((index) => named(columns[index], [index]));
  });
  // A column that is named, and also matched by a pattern, counts once.
  const distinct = counters.filter(
    ({ sources }, index) =>
      counters.findIndex((other) => String(other.sources) === String(sources)) === index,
  );
  const names = ['clock', ...distinct.map(({ name }) => name)];
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined)
    throw faultIn(
      source,
      undefined,
      `the counter name "${twice}" is taken. Give another, as in name=column.`,
    );
  if (distinct.length > MAX_COUNTERS)
    throw faultIn(
      source,
      undefined,
      `this makes ${distinct.length} counters, and the limit is ${MAX_COUNTERS}.`,
    );
  return distinct;
}
