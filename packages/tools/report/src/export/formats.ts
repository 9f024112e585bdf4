import type { TraceEvent } from '@wattloom/trace';
import { toPerfetto } from './perfetto.js';
import type { Filter } from './selection.js';
import { toCsv, toJsonLines } from './tidy.js';

const WRITERS = { csv: toCsv, jsonl: toJsonLines, perfetto: toPerfetto };
const CHUNK = 2 ** 16;

export type ExportFormat = keyof typeof WRITERS;

/** Streams the text of an export. Nothing is thinned, and nothing is held but one chunk. */
export function* exportTrace(
  events: Iterable<TraceEvent>,
  format: ExportFormat,
  filter: Filter = {},
): Generator<string> {
  let chunk = '';
  for (const text of WRITERS[format](events, filter)) {
    chunk += text;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
