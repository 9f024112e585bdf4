import type { Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { split } from '../../files/fields.js';
import { isNumber, localNumber, marksOf } from '../../files/number-marks.js';
import { numberedLines } from '../../files/source.js';
import { legible } from '../../files/text.js';

/** The count of one event, in one interval and one place. */
export interface Reading {
  readonly line: number;
  /** The end of the interval, in seconds. */
  readonly time: number;
  /** Such as `CPU3`, or empty where everything is added up. */
  readonly place: string;
  /** In lower case, without its PMU and its modifiers. */
  readonly event: string;
  /** What stood around the event's name: the PMU and the modifiers. */
  readonly pmu: string;
  readonly modifiers: string;
  /** Absent where it was not counted. */
  readonly value: number | undefined;
  /** For how long the counter was enabled, summed over threads or CPUs. */
  readonly seconds: number | undefined;
}

/** A time stamp and the separator after it. */
const START = /^"?\s*(\d+\.\d+|\d+,\d{9})"?\s*([,;\t|])/;
const NO_MARKS = marksOf([]);
const UNCOUNTED = /^<not (counted|supported)>$/i;
/** A core, die, socket or node, which the number of its CPUs follows. */
const GROUP = /^[SN]\d+(-[A-Z]+\d*(-ID)?\d+)*$/i;

export const hasIntervals = (head: string): boolean =>
  head.split('\n').some((text) => /^[\s"]*\d+[.,]\d{6,9}"?\s*[,;\t|].*[a-z]{4}/i.test(text));

function nameOf(written: string): Pick<Reading, 'event' | 'pmu' | 'modifiers'> {
  const text = written.toLowerCase();
  const boxed = /^([^/]+)\/([^/]*?)(?::(\w+))?\/:?(\w*)$/.exec(text);
  if (boxed) return { pmu: boxed[1], event: boxed[2], modifiers: boxed[3] ?? boxed[4] };
  const plain = /^(.*):([ukhighpsdwebr]+)$/.exec(text);
  return { pmu: '', event: plain?.[1] ?? text, modifiers: plain?.[2] ?? '' };
}

function readingOf(
  source: Source,
  line: number,
  time: number,
  fields: string[],
  separator: string,
): Reading | undefined {
  const number = (field = '') => {
    const value = localNumber(field, NO_MARKS, separator);
    return typeof value === 'number' ? value : undefined;
  };
  const isValue = (field: string) => UNCOUNTED.test(field) || isNumber(field);
  const place = fields[0] === '' || isValue(fields[0]) ? '' : fields[0];
  const [count = '', ...rest] = fields.slice(place === '' ? 0 : GROUP.test(place) ? 2 : 1);
  // A line with no count and no event only goes on with the metrics of the one before it.
  if (count === '' && rest.length > 2 && rest[0] + rest[1] === '') return undefined;
  const value = UNCOUNTED.test(count) ? 0 : localNumber(count, NO_MARKS, separator);
  if (typeof value === 'string' && isNumber(count)) throw faultIn(source, line, value);
  if (typeof value === 'string' || value < 0 || value >= 2 ** 64)
    throw faultIn(source, line, `"${(count || place).slice(0, 40)}" is not a count.`);
  // A locale's decimal comma splits the count in two, and old versions write no unit.
  const fraction = separator === ',' && /^\d+$/.test(rest[0] ?? '') ? `.${rest.shift()}` : '';
  const after =
    rest.length > 1 && number(rest[1]) === undefined && rest[1] !== '' ? rest.slice(1) : rest;
  // The terms of a raw event have commas between them.
  const last =
    after[0]?.split('/').length === 2
      ? after.findIndex((field, index) => index > 0 && field.includes('/'))
      : 0;
  const name = after.splice(0, Math.max(0, last) + 1).join(',');
  if (name === '') throw faultIn(source, line, 'this count names no event.');
  // A cgroup or a variance may come before these two.
  const first = after.findIndex((field) => number(field) !== undefined);
  const [running = 0, percent = 0] = after.slice(first, first + 2).map((field) => number(field));
  return {
    line,
    time,
    place,
    ...nameOf(name),
    value: number(count + fraction),
    seconds: running > 0 && percent > 0 ? running / 1e7 / percent : undefined,
  };
}

/** Reads what `perf stat -I -x` writes. Other lines, such as the program's own output, are passed over. */
export function* readingsOf(source: Source): Generator<Reading> {
  let held: { text: string; line: number; start: RegExpExecArray } | undefined;
  function* flush() {
    if (!held) return;
    const [stamp, time, separator] = held.start;
    const fields = split(
      legible(source, held.line, held.text.normalize()).slice(stamp.length),
      separator,
    );
    const reading = readingOf(source, held.line, Number(time.replace(',', '.')), fields, separator);
    if (reading) yield reading;
  }
  for (const { text, line } of numberedLines(source)) {
    const start = START.exec(text);
    // Some versions end a unit with a newline.
    if (!start && held && text.startsWith(held.start[2])) held.text += text;
    if (!start) continue;
    yield* flush();
    held = { text, line, start };
  }
  yield* flush();
}
