import { MICROSECOND, NANOSECOND, type SignalInfo, type Time } from '@wattloom/kernel';
import type { TraceEvent } from '@wattloom/trace';
import { tidyUnit } from '../chart/csv.js';
import { coresOf, labelsOf, Readings, type Reader } from '../readings.js';
import { Occupancy } from './occupancy.js';
import { Selection, type Filter } from './selection.js';

/** Perfetto groups tracks by process, so the chip and each core pose as one. */
const CHIP = 1;
const processOf = (core: number) => core + 2;

// Perfetto counts nanoseconds. Rounding both ends of a slice to them keeps neighbours from overlapping.
const nanoseconds = (time: Time) => Math.round(time / NANOSECOND);
const microseconds = (count: number) => count / (MICROSECOND / NANOSECOND);

/** Chrome's JSON trace format: a track of what each core runs, and a counter for each value. */
export function* toPerfetto(events: Iterable<TraceEvent>, filter: Filter): Generator<string> {
  const { from = 0, to = Infinity } = filter;
  const [readings, selection] = [new Readings(), new Selection(filter.signals)];
  const named = new Set<number>();
  /** Each counter's last value before the interval, which still holds at its start. */
  const carried = new Map<object, () => void>();
  let [text, separator] = ['{"displayTimeUnit":"ns","traceEvents":[', '\n'];

  function emit(pid: number, record: object): void {
    if (!named.has(pid)) {
      named.add(pid);
      const name = pid === CHIP ? 'Chip' : `Core ${pid - processOf(0)}`;
      emit(pid, { ph: 'M', name: 'process_name', args: { name } });
      emit(pid, { ph: 'M', name: 'process_sort_index', args: { sort_index: pid } });
      if (pid !== CHIP) emit(pid, { ph: 'M', name: 'thread_name', args: { name } });
    }
    text += separator + JSON.stringify({ ...record, pid, tid: pid });
    separator = ',\n';
  }

  const occupancy = new Occupancy((core, name, since, until) => {
    const [start, end] = [Math.max(since, from), Math.min(until, to)].map(nanoseconds);
    if (end > start)
      emit(processOf(core), {
        ph: 'X',
        name,
        ts: microseconds(start),
        dur: microseconds(end - start),
      });
  });

  function countersOf(info: SignalInfo): Reader {
    const unit = info.unit ? ` (${tidyUnit(info.unit)})` : '';
    const counters = labelsOf(info).map((label) => {
      const cores = coresOf(info, label);
      if (cores.length > 0) return { name: info.name + unit, pids: cores.map(processOf) };
      return { name: `${info.name}${info.per && ` ${label}`}${unit}`, pids: [CHIP] };
    });
    return (index, value, time, since) => {
      if (since > to || !Number.isFinite(value)) return;
      const { name, pids } = counters[index];
      // A counter holds from its time on, so a mean stands at the start of its window.
      const ts = microseconds(nanoseconds(Math.max(since, from)));
      const write = () => pids.forEach((pid) => emit(pid, { ph: 'C', name, ts, args: { value } }));
      if (time > from) write();
      else if (info.shape === 'level') carried.set(counters[index], write);
    };
  }

  function release(): void {
    for (const write of carried.values()) write();
    carried.clear();
  }

  let now: Time = 0;
  for (const event of events) {
    if ('time' in event) occupancy.advance((now = event.time));
    if (now > from) release();
    if (event.type === 'sample') readings.read(event);
    else if (event.type === 'signal') {
      const isWanted = selection.has(event.name);
      const readers = [occupancy.readerOf(event, isWanted), isWanted && countersOf(event)];
      readings.open(event, (...reading) => readers.forEach((read) => read && read(...reading)));
    } else if (event.type === 'warning' && now >= from && now <= to)
      emit(CHIP, { ph: 'i', s: 'p', name: event.text, ts: microseconds(nanoseconds(now)) });
    if (text) yield text;
    text = '';
  }
  selection.finish();
  if (now >= from) release();
  occupancy.finish();
  yield `${text}\n]}\n`;
}
