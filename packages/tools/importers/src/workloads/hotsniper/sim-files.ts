import type { Source } from '@wattloom/kernel';
import { decimal } from '../../files/numbers.js';
import { numberedLines } from '../../files/source.js';

/** The settings of `sim.cfg` by their path, such as `perf_model/core/frequency`. */
export function readConfig(source: Source | undefined): ReadonlyMap<string, string> {
  const settings = new Map<string, string>();
  let section = '';
  for (const { text } of source ? numberedLines(source) : []) {
    const entry = /^([\w/]+)(?:\[\])?\s*=\s*"?([^"#]*)/.exec(text);
    if (entry) settings.set(`${section}/${entry[1]}`.toLowerCase(), entry[2].trim());
    else section = /^\[(.*)\]/.exec(text)?.[1] ?? section;
  }
  return settings;
}

/** The totals of `sim.out`, by core. */
export interface Summary {
  readonly instructions?: readonly number[];
  readonly nanoseconds?: readonly number[];
  readonly l1dMisses?: readonly number[];
  readonly l1iMisses?: readonly number[];
  readonly l2Misses?: readonly number[];
}

export function readSummary(source: Source | undefined): Summary {
  const rows = new Map<string, number[]>();
  let heading = '';
  for (const { text } of source ? numberedLines(source) : []) {
    const [label, ...cells] = text
      .toLowerCase()
      .replace(/\|$/, '')
      .split('|')
      .map((cell) => cell.trim());
    if (cells.every((cell) => cell === '')) heading = label;
    else
      rows.set(
        `${heading}/${label}`,
        cells.map((cell) => Math.max(0, decimal(cell) ?? 0)),
      );
  }
  const misses = (cache: string) => rows.get(`cache ${cache}/num cache misses`);
  return {
    instructions: rows.get('/instructions'),
    nanoseconds: rows.get('/time (ns)') ?? rows.get('/time'),
    l1dMisses: misses('l1-d'),
    l1iMisses: misses('l1-i'),
    l2Misses: misses('l2'),
  };
}
