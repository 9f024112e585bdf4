import type { Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { isNumber, localNumber, marksOf } from '../../files/number-marks.js';

/** The count of one event, in one interval and one place. */
export interface Reading {
  readonly line: number;
  /** The end of the interval, in seconds. The totals of `--summary` have none. */
  readonly time: number | undefined;
  /** Such as `CPU3`, or empty where everything is added up. */
  readonly place: string;
  readonly cgroup: string;
  /** In lower case, without its PMU and its modifiers. */
  readonly event: string;
  /** What stood around the event's name: the PMU and the modifiers. */
  readonly pmu: string;
  readonly modifiers: string;
  /** Absent where it was not counted. */
  readonly value: number | undefined;
  readonly unit: string;
  /** The seconds for which it had a counter, summed over threads or CPUs. Old versions give none, and 0. */
  readonly running: number;
  /** That time as a percentage of the time for which it was enabled. Some versions round it down. */
  readonly percent: number;
}

export const UNCOUNTED = /^<not (counted|supported)>$/i;
/** A core, cache, die, socket or node, which the number of its CPUs follows. */
export const GROUP = /^[SN]\d+(-[A-Z]+\d*(-ID)?\d+)*$/i;

const NO_MARKS = marksOf([]);

export function numberIn(field: string | undefined, separator: string): number | undefined {
  const value = localNumber(field ?? '', NO_MARKS, separator);
  return typeof value === 'number' ? value : undefined;
}

/** The count in a field, or nothing where perf says that it has none. */
export function countIn(source: Source, line: number, field: string, separator: string) {
  if (UNCOUNTED.test(field)) return undefined;
  const value = localNumber(field, NO_MARKS, separator);
  if (typeof value === 'string' && isNumber(field)) throw faultIn(source, line, value);
  if (typeof value === 'string' || value < 0 || value >= 2 ** 64)
    throw faultIn(source, line, `"${field.slice(0, 40)}" is not a count.`);
  return value;
}

export function nameOf(written: string): Pick<Reading, 'event' | 'pmu' | 'modifiers'> {
  // Where perf does not merge an event's PMUs, it may name each after the event.
  const [, text, after = ''] = /^(.*?)(?: \[(\S+)\])?$/s.exec(written.toLowerCase()) ?? [];
  const boxed = /^([^/]+)\/([^/]*?)(?::(\w+))?\/:?(\w*)$/.exec(text);
  if (boxed) return { pmu: boxed[1], event: boxed[2], modifiers: boxed[3] ?? boxed[4] };
  const plain = /^(.*):([ukhighpsdwebr]+)$/.exec(text);
  return { pmu: after, event: plain?.[1] ?? text, modifiers: plain?.[2] ?? '' };
}
