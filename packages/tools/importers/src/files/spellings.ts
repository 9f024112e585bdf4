import type { Source } from '@wattloom/kernel';
import { faultIn } from './errors.js';

/** A check of a file's names, which refuses two that may be one name typed in two ways. */
export function oneSpelling(source: Source): (name: string, line: number) => void {
  const seen = new Map<string, string>();
  return (name, line) => {
    const plain = name.normalize('NFKC').toLowerCase().replace(/\.$/, '');
    const first = seen.get(plain) ?? name;
    seen.set(plain, first);
    if (first !== name)
      throw faultIn(
        source,
        line,
        `"${name}" is nearly "${first}". If both mean the same, spell them alike. Otherwise rename one.`,
      );
  };
}

/** Sorts `cpu2` before `cpu10`. */
export const inNaturalOrder = (a: string, b: string): number =>
  a.localeCompare(b, 'en', { numeric: true });
