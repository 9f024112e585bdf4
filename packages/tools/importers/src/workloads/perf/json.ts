import type { Source } from '@wattloom/kernel';
import { numberAt } from '../../files/numbers.js';
import { numberedLines } from '../../files/source.js';
import { legible } from '../../files/text.js';
import { countIn, nameOf, numberIn, type Reading } from './reading.js';

// Several versions write broken JSON: a bare nan, a locale's decimal commas, a missing brace.
// So the members are picked from the text, and an opening brace starts the next record.
const MEMBER = /\{|"([\w-]+)"\s*:\s*(?:"([^"]*)"|([^\s,{}"]+(?:,\d+)?))/g;
const PLACES = ['thread', 'core', 'cluster', 'cache', 'die', 'socket', 'node'];

export const isJson = (head: string): boolean => /"counter-value"\s*:/i.test(head);

function* readingOf(
  source: Source,
  line: number,
  record: ReadonlyMap<string, string>,
): Generator<Reading> {
  const text = (key: string) => record.get(key)?.trim() ?? '';
  const number = (key: string) => text(key).replace(',', '.');
  if (text('event') === '' || text('counter-value') === '') return;
  const time = number('interval') || number('timestamp');
  yield {
    line,
    time: time === '' ? undefined : numberAt(source, line, time),
    place: text('cpu') ? `CPU${text('cpu')}` : (PLACES.map(text).find(Boolean) ?? ''),
    cgroup: text('cgroup'),
    ...nameOf(text('event')),
    value: countIn(source, line, number('counter-value'), ','),
    unit: text('unit'),
    running: (numberIn(number('event-runtime'), ',') ?? 0) * 1e-9,
    percent: numberIn(number('pcnt-running'), ',') ?? 0,
  };
}

/** Reads what `perf stat -I -j` writes, also where it has been made an array or indented. */
export function* jsonReadings(source: Source): Generator<Reading> {
  let [record, start] = [new Map<string, string>(), 0];
  for (const { text, line } of numberedLines(source)) {
    if (!text.includes('"') && !text.includes('{')) continue;
    for (const [, key, quoted, bare] of text.matchAll(MEMBER)) {
      if (key) record.set(key.toLowerCase(), legible(source, line, quoted ?? bare));
      else {
        yield* readingOf(source, start, record);
        [record, start] = [new Map(), line];
      }
    }
  }
  yield* readingOf(source, start, record);
}
