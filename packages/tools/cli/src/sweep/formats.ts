import { inBlocks } from '@wattloom/runner';
import type { Table } from '@wattloom/sweep';

export async function csvOf(table: Table): Promise<Iterable<string>> {
  const { csvLine } = await import('@wattloom/report');
  function* lines(): Generator<string> {
    yield csvLine(table.columns);
    for (const row of table.rows())
      yield csvLine(row.map((field) => (typeof field === 'boolean' ? String(field) : field)));
  }
  return inBlocks(lines());
}

/** `{ "rows": [...] }`, with a row on each line. */
export function jsonOf(table: Table): Iterable<string> {
  function* pieces(): Generator<string> {
    let before = '';
    yield '{"rows":[';
    for (const row of table.rows()) {
      const fields = table.columns.map((column, at) => [column, row[at] ?? null]);
      yield `${before}\n${JSON.stringify(Object.fromEntries(fields))}`;
      before = ',';
    }
    yield '\n]}\n';
  }
  return inBlocks(pieces());
}
