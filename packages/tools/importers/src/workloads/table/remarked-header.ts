import type { Source } from '@wattloom/kernel';
import { split } from '../../files/fields.js';
import { columnName, readTable } from '../../files/table.js';
import { isHeader } from './columns.js';

/** The table, with its header uncovered where that is a comment just above the rows, as NumPy writes it. */
export function withHeader(source: Source): Source {
  const lines = source.head().split('\n', 50);
  const first = lines.findIndex((text) => /^\s*[^\s#]/.test(text));
  const at = lines.slice(0, Math.max(0, first)).findLastIndex((text) => text.trim() !== '');
  if (at < 0 || readTable(source, isHeader).columns) return source;
  const header = lines[at].replace(/^\s*#+\s*/, '');
  const fits = (delimiter: string) =>
    isHeader(split(header, delimiter).map(columnName)) &&
    split(header, delimiter).length === split(lines[first], delimiter).length;
  if (!['\t', ';', ',', ' '].some(fits)) return source;
  return {
    ...source,
    *lines() {
      let line = 0;
      for (const text of source.lines()) yield line++ === at ? header : text;
    },
  };
}
