import { inBlocks } from '@wattloom/runner';
import type { TraceEvent } from '@wattloom/trace';
import { toPerfetto } from './perfetto.js';
import type { Filter } from './selection.js';
import { toCsv, toJsonLines } from './tidy.js';

const WRITERS = { csv: toCsv, jsonl: toJsonLines, perfetto: toPerfetto };

export type ExportFormat = keyof typeof WRITERS;

/** Streams the text of an export. Nothing is thinned, and nothing is held but one chunk. */
export function* exportTrace(
  events: Iterable<TraceEvent>,
  format: ExportFormat,
  filter: Filter = {},
): Generator<string> {
  yield* inBlocks(WRITERS[format](events, filter));
}
