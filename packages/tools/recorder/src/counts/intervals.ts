import { faultIn, numberedLines } from '@wattloom/importers';
import type { Source } from '@wattloom/kernel';
import { entryOf } from '../entry-of.js';
import { LIBRARY } from '../native/build.js';
import { EVENTS } from '../rule/dumps.js';
import type { Places } from './places.js';
import type { Counted } from './shares.js';

/** The option that makes callgrind dump a thread's counts at each of the library's marks. */
export const MARK = '--dump-before=wattloom_mark';

/** What one thread did between two of callgrind's dumps. */
export interface Interval {
  readonly slot: number;
  /** Whether it ends at a mark. */
  marked: boolean;
  readonly byPlace: Map<number, Sums>;
}

type Sums = Record<keyof Counted, number>;

export const noCounts = (): Sums => ({
  instructions: 0,
  loads: 0,
  l1Misses: 0,
  l2Misses: 0,
  mispredictions: 0,
  streamed: 0,
});

/** The order in which callgrind lists its events when it simulates caches and branches. */
const ORDER = 'Ir Dr Dw I1mr D1mr D1mw ILmr DLmr DLmw Bc Bcm Bi Bim'.split(' ');
const [READS, L1_READS, L2_READS, L2_WRITES] = ['Dr', 'D1mr', 'DLmr', 'DLmw'].map((event) =>
  ORDER.indexOf(event),
);
const COLUMNS = Object.entries(EVENTS).map(
  ([name, events]) => [name as keyof Sums, events.map((event) => ORDER.indexOf(event))] as const,
);

/** A load goes through memory in order if it uses each line more than once, and finds none in a cache. */
function streamedIn(costs: readonly number[]): number {
  const [reads = 0, near = 0, far = 0] = [costs[READS], costs[L1_READS], costs[L2_READS]];
  return (costs[L2_WRITES] ?? 0) + (near <= 0.55 * reads && far >= 0.9 * near ? far : 0);
}

function add(sums: Sums, costs: readonly number[]): void {
  for (const [name, columns] of COLUMNS)
    for (const column of columns) sums[name] += costs[column] ?? 0;
  sums.streamed += streamedIn(costs);
}

/** Reads a profile that has a line for each instruction. The recorder's own library is left out. */
export function readIntervals(source: Source, places: Places): Interval[] {
  const intervals: Interval[] = [];
  const files = new Map<string, string>();
  let interval: Interval = { slot: 1, marked: false, byPlace: new Map() };
  let placeOf: ((address: number) => number) | undefined;
  let [address, isCall] = [0, false];
  for (const { text, line } of numberedLines(source)) {
    if (/^[\d+*-]/.test(text)) {
      const [position, ...fields] = text.split(' ');
      if (position !== '*') address = (/^[+-]/.test(position) ? address : 0) + Number(position);
      const costs = fields.map(Number);
      if (Number.isNaN(address) || !costs.every((cost) => cost >= 0 && cost < Infinity))
        throw faultIn(source, line, 'this line does not hold the counts of an instruction.');
      // The line after a call holds all that the callee did.
      if (placeOf && !isCall) add(entryOf(interval.byPlace, placeOf(address), noCounts), costs);
      isCall = false;
    } else if (text.startsWith('calls=')) isCall = true;
    else if (/^c?ob=/.test(text)) {
      const [, id, name] = /=(\(\d+\))? ?(.*)/.exec(text) ?? [];
      if (name) files.set(id, name);
      const file = files.get(id) ?? '';
      if (text[0] === 'o') placeOf = file.endsWith(LIBRARY) ? undefined : places.in(file);
    } else if (text.startsWith('thread:'))
      intervals.push(
        (interval = { slot: Number(text.slice(7)), marked: false, byPlace: new Map() }),
      );
    else if (text.startsWith('desc: Trigger:')) interval.marked = text.endsWith(MARK);
    else if (text.startsWith('events:') && text.slice(7).trim() !== ORDER.join(' '))
      throw faultIn(source, line, 'callgrind counted other events than it was asked to.');
  }
  return intervals;
}
