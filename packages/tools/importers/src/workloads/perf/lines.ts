import type { Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { split } from '../../files/fields.js';
import { isNumber } from '../../files/number-marks.js';
import { numberedLines } from '../../files/source.js';
import { legible } from '../../files/text.js';
import { countIn, GROUP, nameOf, numberIn, UNCOUNTED, type Reading } from './reading.js';

/** A time stamp and the separator after it. */
const START = /^"?\s*(\d+\.\d+|\d+,\d{9}|summary)"?\s*([,;\t|])/;
const UNIT = /^(|msec|ns|joules|mib)$/i;

export const hasIntervals = (head: string): boolean =>
  head.split('\n').some((text) => /^[\s"]*\d+[.,]\d{6,9}"?\s*[,;\t|].*[a-z]{4}/i.test(text));

/** Takes an event's name off the front of the fields. The terms of a raw event have commas between them. */
function takeName(fields: string[]): string {
  const last =
    fields[0]?.split('/').length === 2
      ? fields.findIndex((field, index) => index > 0 && field.includes('/'))
      : 0;
  return fields.splice(0, Math.max(0, last) + 1).join(',');
}

/** The fields after an event's name: perhaps a cgroup and a variance, and then the counter's time. */
function tailOf(fields: readonly string[], separator: string) {
  const first = fields.findIndex((field) => numberIn(field, separator) !== undefined);
  const [running = 0, percent = 0] = fields
    .slice(first, first + 2)
    .map((field) => numberIn(field, separator));
  const cgroup = first === 0 || /%$/.test(fields[0] ?? '') ? '' : (fields[0] ?? '');
  return { cgroup, running: running * 1e-9, percent };
}

function readingOf(source: Source, line: number, fields: string[], separator: string) {
  const isValue = (field = '') => UNCOUNTED.test(field) || isNumber(field);
  // A total has no time stamp, but its count may look like one.
  if (UNIT.test(fields[0]) && /^[a-z]/i.test(fields[1] ?? '')) return undefined;
  const place = fields[0] === '' || isValue(fields[0]) ? '' : fields[0];
  const [count = '', ...rest] = fields.slice(place === '' ? 0 : GROUP.test(place) ? 2 : 1);
  // A line with no count holds only metrics, unless it is one of ours that has lost its count.
  const isPlace = place === '' || GROUP.test(place) || /^CPU\d+$|-\d+$/i.test(place);
  if (count === '' && isPlace && rest.length > 2 && !/^(instructions|cycles)\b/i.test(rest[1]))
    return undefined;
  const whole = countIn(source, line, count || place, separator);
  // A locale's decimal comma splits the count in two, and old versions write no unit.
  const fraction = separator === ',' && /^\d+$/.test(rest[0] ?? '') ? `0.${rest.shift()}` : '';
  const hasUnit = rest.length > 1 && numberIn(rest[1], separator) === undefined && rest[1] !== '';
  const unit = hasUnit ? (rest.shift() ?? '') : '';
  const name = takeName(rest);
  if (name === '') throw faultIn(source, line, 'this count names no event.');
  return {
    line,
    place,
    ...nameOf(name),
    value: whole === undefined ? undefined : whole + Number(fraction),
    unit,
    ...tailOf(rest, separator),
  };
}

/** Reads what `perf stat -I -x` writes. Other lines, such as the program's own output, are passed over. */
export function* separatedReadings(source: Source): Generator<Reading> {
  let held: { text: string; line: number; start: RegExpExecArray } | undefined;
  function* flush() {
    if (!held) return;
    const [stamp, time, separator] = held.start;
    const fields = split(
      legible(source, held.line, held.text.normalize()).slice(stamp.length),
      separator,
    );
    const reading = readingOf(source, held.line, fields, separator);
    if (reading)
      yield { ...reading, time: time === 'summary' ? undefined : Number(time.replace(',', '.')) };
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
