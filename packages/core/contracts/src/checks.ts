import { InputError, suggest } from '@wattloom/kernel';
import type { CoreState } from './silicon.js';

/**
 * The item that a controller asks for by its index, or an error that says what there is.
 * @internal
 */
export function indexInto<T>(items: ArrayLike<T>, index: number, noun: string): T {
  if (Number.isInteger(index) && index >= 0 && index < items.length) return items[index];
  throw new RangeError(`there is no ${noun} ${index}: the ${noun}s are 0 to ${items.length - 1}`);
}

/**
 * Refuses a key of a model's `types` option that no core has.
 * @internal
 */
export function checkCoreTypes(
  types: Readonly<Record<string, unknown>>,
  cores: readonly CoreState[],
): void {
  const known = [...new Set(cores.map(({ type }) => type))];
  const unknown = Object.keys(types).find((type) => !known.includes(type));
  if (unknown !== undefined)
    throw new InputError(`no core is of this type. ${suggest(unknown, known)}`, ['types', unknown]);
}

/**
 * Refuses lists of cores, in the option `option`, unless each of `count` cores is in exactly one.
 * `noun` is what a list is called, such as `domain`.
 * @internal
 */
export function checkCoreLists(
  lists: readonly (readonly number[])[],
  count: number,
  option: string,
  noun: string,
): void {
  const seen = new Set<number>();
  lists.forEach((cores, list) =>
    cores.forEach((core, place) => {
      const path = [option, list, place];
      if (core >= count)
        throw new InputError(`there is no core ${core}: the cores are 0 to ${count - 1}.`, path);
      if (seen.has(core)) throw new InputError(`core ${core} is already in a ${noun}.`, path);
      seen.add(core);
    }),
  );
  for (let core = 0; core < count; core++)
    if (!seen.has(core)) throw new InputError(`core ${core} is in no ${noun}.`, [option]);
}
