import { once } from 'node:events';
import type { Table } from '@wattloom/sweep';
import { write } from '../terminal.js';

const BLOCK = 2 ** 16;

function* inBlocks(pieces: Iterable<string>): Generator<string> {
  let block = '';
  for (const piece of pieces) {
    block += piece;
    if (block.length < BLOCK) continue;
    yield block;
    block = '';
  }
  yield block;
}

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

/** Goes no faster than the reader, so that a long table is never held in memory. */
export async function printAll(blocks: Iterable<string>): Promise<void> {
  for (const block of blocks) if (!write(block)) await once(process.stdout, 'drain');
}
