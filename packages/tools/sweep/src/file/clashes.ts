import { optionError } from '@wattloom/kernel';
import { OWN_COLUMNS } from '../table/columns.js';
import type { Axis, Setting } from './axes.js';

/** `a[0].b` and `a.0.b` are one option. */
export const plainPath = (option: string): string => option.trim().replace(/\[(\d+)\]/g, '.$1');

/** Refuses what would put a label in the table that is not true of its run, or two columns of one name. */
export function checkClashes(fixed: readonly Setting[], axes: readonly Axis[]): void {
  const owners = new Map<string, string>();
  const claim = (settings: readonly Setting[], owner: string) => {
    const own = new Set<string>();
    for (const { option, at } of settings) {
      const plain = plainPath(option);
      if (plain === '')
        throw optionError(at, 'must be the path of an option, such as models.dvfs.start.');
      if (plain === 'seed')
        throw optionError(at, 'cannot be set here. Give "seeds", such as "seeds: 10".');
      const other = owners.get(plain) ?? owner;
      if (other !== owner || own.has(plain))
        throw optionError(at, `sets ${option}, and so does ${other}. Keep one of them.`);
      owners.set(plain, owner);
      own.add(plain);
    }
  };
  claim(fixed, '"set"');
  const columns = new Set<string>(OWN_COLUMNS);
  for (const axis of axes) {
    for (const { settings } of axis.choices) claim(settings, `the axis ${axis.name}`);
    for (const column of axis.columns) {
      if (columns.has(column))
        throw optionError(
          ['axes', axis.name],
          `would give the table a second column "${column}". Rename it.`,
        );
      columns.add(column);
    }
  }
}
