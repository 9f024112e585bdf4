import type { Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { split } from '../../files/fields.js';
import { countAt, decimal } from '../../files/numbers.js';
import { numberedLines } from '../../files/source.js';

/** The settings of `sim.cfg` by their path, such as `perf_model/core/frequency`. A list's ends in `[]`. */
export type Config = ReadonlyMap<string, string>;

export function readConfig(source: Source | undefined): Config {
  const settings = new Map<string, string>();
  let section = '';
  for (const { text } of source ? numberedLines(source) : []) {
    const entry = /^([\w/]+)(\[\])?\s*=\s*"?([^"#]*)/.exec(text);
    if (!entry) {
      section = /^\[(.*)\]/.exec(text)?.[1] ?? section;
      continue;
    }
    const [, name, brackets, written] = entry;
    const [path, value] = [`${section}/${name}`.toLowerCase(), written.trim()];
    const isList = brackets !== undefined || /^[\d.,\s-]*,[\d.,\s-]*$/.test(value);
    if (isList) settings.set(`${path}[]`, value);
    if (!isList) settings.set(path, value);
    else if (!settings.has(path)) settings.set(path, value.split(',')[0].trim());
  }
  return settings;
}

/** A number for each core. An empty or missing entry of its list means the plain setting, and none is 0. */
export function perCoreSetting(config: Config, path: string, cores: number): number[] {
  const entries = config.get(`${path}[]`)?.split(',') ?? [];
  return Array.from({ length: cores }, (_, core) =>
    Math.max(0, decimal(entries.at(core)?.trim() || (config.get(path) ?? '')) ?? 0),
  );
}

/** The totals of `sim.out`, by core. */
export interface Summary {
  readonly instructions?: readonly number[];
  readonly nanoseconds?: readonly number[];
  readonly l1dMisses?: readonly number[];
  readonly l1iMisses?: readonly number[];
  readonly l2Misses?: readonly number[];
}

export function readSummary(source: Source | undefined, cores: number): Summary {
  if (!source) return {};
  const rows = new Map<string, { cells: string[]; line: number }>();
  let heading = '';
  for (const { text, line } of numberedLines(source)) {
    const [label, ...cells] = split(text.toLowerCase().replace(/\|$/, ''), '|');
    if (cells.length === 0) continue;
    if (cells.every((cell) => cell === '')) heading = label;
    else rows.set(`${heading}/${label}`, { cells, line });
  }
  const countsOf = (name: string) => {
    const row = rows.get(name);
    if (!row) return undefined;
    if (row.cells.length < cores)
      throw faultIn(
        source,
        row.line,
        `it has ${row.cells.length} cores, but the logs have ${cores}.`,
      );
    return row.cells.map((cell) => countAt(source, row.line, cell));
  };
  const misses = (cache: string) => countsOf(`cache ${cache}/num cache misses`);
  return {
    instructions: countsOf('/instructions'),
    nanoseconds: countsOf('/time (ns)') ?? countsOf('/time'),
    l1dMisses: misses('l1-d'),
    l1iMisses: misses('l1-i'),
    l2Misses: misses('l2'),
  };
}
