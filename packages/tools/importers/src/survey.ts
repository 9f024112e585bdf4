import { ProgramFile } from '@wattloom/contracts';
import { InputError, isInputError } from '@wattloom/kernel';
import type { Imported, Importer, InputKind, Source } from '@wattloom/kernel';
import { importFile, refuseIfEmpty, unknownFormat } from './import-file.js';
import { hasHeader, namesEnds } from './network/heads.js';

/** What a file holds when it is read as one kind of input. */
export interface Reading extends Imported<unknown> {
  readonly kind: string;
  readonly format: string;
}

/** Formats that fit almost any table of numbers, the most specific first. */
const LOOSE = [
  'frequency-table',
  'matrix',
  'edge-list',
  'packet-trace',
  'jobs',
  'dinero',
  'flp',
  'ptrace',
  'arrivals',
];

/** These take a table of any shape. */
const LAST = ['ptrace', 'arrivals'];
const GUESS =
  'This format fits any table of numbers, so it may not be what you meant. A workload needs the columns instructions and cycles.';

/**
 * The importer that `format` names, or else the first of each kind that recognises the source.
 * @internal
 */
export function importersFor(
  importers: readonly Importer[],
  source: Source,
  format?: unknown,
): Importer[] {
  if (format !== undefined) {
    const named = importers.filter(({ name }) => name === format);
    if (named.length > 0) return named;
    throw unknownFormat(format, importers);
  }
  const byKind = new Map<string, Importer>();
  for (const importer of importers) {
    const { name } = importer.kind;
    if (byKind.has(name)) continue;
    try {
      if (importer.recognises(source)) byKind.set(name, importer);
    } catch (error) {
      // A reader of text cannot look at the binary file that another has recognised.
      if (!isInputError(error) || byKind.size === 0) throw error;
    }
    if (byKind.has(ProgramFile.name)) break;
  }
  return [...byKind.values()];
}

/**
 * Reads a file as every kind of input that it can be. A format with keywords or a magic number rules
 * out those that fit any table. Among those, an extension such as `.flp` decides.
 * @internal
 */
export async function survey(
  importers: readonly Importer[],
  source: Source,
  { format, ...options }: Readonly<Record<string, unknown>> = {},
): Promise<Reading[]> {
  const all = importersFor(importers, source, format);
  const marked = all.filter(({ name }) => !LOOSE.includes(name));
  const loose = LOOSE.flatMap((name) => all.filter((importer) => importer.name === name));
  const byEnding = loose.filter(({ name }) =>
    name.startsWith(/\.(\w{3,})$/.exec(source.name)?.[1].toLowerCase() ?? '.'),
  );
  const readings: Reading[] = [];
  const faults: string[] = [];
  let first: unknown;
  for (const importer of [marked, byEnding].find(({ length }) => length > 0) ?? loose) {
    const kind: InputKind<unknown> = importer.kind;
    const isLastResort =
      format === undefined && !byEnding.includes(importer) && LAST.includes(importer.name);
    if (isLastResort && readings.length > 0 && hasHeader(source, namesEnds)) break;
    try {
      const read = await importFile([importer], {
        source,
        kind,
        options: { ...options, format: importer.name },
      });
      const warnings = [...(read.warnings ?? []), ...(isLastResort ? [GUESS] : [])];
      readings.push({ ...read, warnings, kind: kind.name });
    } catch (error) {
      if (!isInputError(error)) throw error;
      first ??= error;
      faults.push(`As a ${kind.name}: ${error.message}`);
    }
  }
  if (readings.length > 0) return readings;
  if (first && (marked.length + byEnding.length > 0 || format !== undefined)) throw first;
  refuseIfEmpty(source);
  const formats = [...new Set(importers.map(({ name }) => name))].join(', ');
  throw new InputError(
    [
      `${source.path} holds no workload in a known format, and no other input. The formats are: ${formats}.`,
      ...faults.slice(0, 3),
    ].join('\n  '),
  );
}
