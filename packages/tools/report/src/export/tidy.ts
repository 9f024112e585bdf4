import { toSeconds } from '@wattloom/kernel';
import type { TraceEvent } from '@wattloom/trace';
import { csvLine, tidyUnit } from '../chart/csv.js';
import { labelsOf, Readings } from '../readings.js';
import { Selection, type Filter } from './selection.js';

/** One value of one sample. */
interface Row {
  readonly time: number;
  readonly signal: string;
  readonly label: string;
  readonly value: number;
  readonly unit: string;
  /** For a mean: the seconds before `time` that it covers. */
  readonly window: number | null;
}

function* linesOf(
  events: Iterable<TraceEvent>,
  { signals, from = 0, to = Infinity }: Filter,
  lineOf: (row: Row) => string,
): Generator<string> {
  const [readings, selection] = [new Readings(), new Selection(signals)];
  let lines = '';
  for (const event of events) {
    if (event.type === 'signal' && !selection.has(event.name)) readings.open(event);
    else if (event.type === 'signal') {
      const [signal, unit, labels] = [event.name, tidyUnit(event.unit), labelsOf(event)];
      readings.open(event, (index, value, time, since) => {
        if (time < from || time > to) return;
        const label = event.per ? labels[index] : '';
        const window = event.shape === 'mean' ? toSeconds(time - since) : null;
        lines += lineOf({ time: toSeconds(time), signal, label, value, unit, window });
      });
    } else if (event.type === 'sample') {
      readings.read(event);
      if (lines) yield lines;
      lines = '';
    }
  }
  selection.finish();
}

export function* toCsv(events: Iterable<TraceEvent>, filter: Filter): Generator<string> {
  yield csvLine(['time', 'signal', 'label', 'value', 'unit', 'window']);
  yield* linesOf(events, filter, ({ time, signal, label, value, unit, window }) =>
    csvLine([time, signal, label, value, unit, window ?? undefined]),
  );
}

export const toJsonLines = (events: Iterable<TraceEvent>, filter: Filter): Generator<string> =>
  linesOf(events, filter, (row) => `${JSON.stringify(row)}\n`);
