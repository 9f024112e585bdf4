import { FrequencyScheduleFile } from '@wattloom/contracts';
import { defineImporter, duration, END_OF_TIME, fromSeconds, z } from '@wattloom/kernel';
import type { Source, Unit } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { amountIn, headingOf, scaleOf } from '../files/headings.js';
import { unreadColumns } from '../files/notes.js';
import { filled, readTable, type Row } from '../files/table.js';
import { isClock } from '../workloads/doubts.js';
import { describeSchedule } from './describe.js';

const TIME = /^time/;
const CLOCK = /^(?:(?:core|cpu)(\d+)|freq)/;

const isHeader = (names: readonly string[]) =>
  names.some((name) => CLOCK.test(name)) &&
  (names.some((name) => TIME.test(name)) || names.every((name) => name === '' || CLOCK.test(name)));

/** Where the heading has no unit, only one of these gives a clock that some chip has. */
const CLOCK_UNITS = [1e9, 1e6, 1e3, 1];

function columnsOf(source: Source, written: readonly string[]) {
  const headings = written.map((text, column) => ({ ...headingOf(text), column }));
  const coreOf = (name: string) => Number(CLOCK.exec(name)?.[1] ?? 0);
  const clocks = headings
    .filter(({ name }) => CLOCK.test(name))
    .sort((a, b) => coreOf(a.name) - coreOf(b.name));
  if (clocks.some(({ name }, core) => coreOf(name) !== core))
    throw faultIn(source, undefined, 'its columns must be core0, core1 and so on, each once.');
  const time = headings.find(({ name }) => TIME.test(name));
  const unread = headings.filter((each) => each.name && each !== time && !clocks.includes(each));
  return { time, clocks, unread: unread.map((heading) => heading.written) };
}

export const frequencyTable = defineImporter({
  name: 'frequency-table',
  description: 'a table with the columns time, and frequency or core0, core1 and so on',
  kind: FrequencyScheduleFile,
  options: z.object({
    interval: duration().optional().describe('The time of one row, where no column gives times'),
  }),
  recognises: (source) => !source.isFolder && readTable(source, isHeader).columns !== undefined,
  read(source, { interval }) {
    const table = readTable(source, isHeader);
    const rows = [...table.rows()];
    if (!table.columns || rows.length === 0)
      throw faultIn(source, undefined, 'it needs a header such as "time,core0,core1", and rows.');
    const { time, clocks, unread } = columnsOf(source, table.above ?? []);
    if ((time === undefined) === (interval === undefined))
      throw faultIn(source, undefined, 'it needs either a column "time" or the option "interval".');
    const amount = (row: Row, heading: (typeof clocks)[number], unit: Unit, usual: number) => {
      const scale = heading.unit === undefined ? usual : scaleOf(heading.unit, unit);
      if (scale === undefined)
        throw faultIn(source, undefined, `the unit of "${heading.written}" is unknown.`);
      return amountIn(source, table, row, heading.column, scale, unit);
    };
    const firstBare = ({ unit, column }: (typeof clocks)[number]) =>
      unit === undefined ? rows.find(({ fields }) => !/[sz]$/i.test(fields[column])) : undefined;
    const [first] = clocks.flatMap((heading) => {
      const row = firstBare(heading);
      return row ? table.number(row, heading.column) : [];
    });
    const usual = CLOCK_UNITS.find((unit) => isClock(first * unit)) ?? 1;
    const starts = rows.map((row, index) =>
      time ? fromSeconds(amount(row, time, 's', 1)) : index * (interval ?? 0),
    );
    if (starts[0] !== 0) throw faultIn(source, rows[0].line, 'the first row must be at time 0.');
    const lines = rows.map((row, index) => {
      const refuse = (fault: string) => faultIn(source, row.line, fault);
      if (filled(row).length > (table.columns?.length ?? 0))
        throw refuse('this row has more fields than the header.');
      if (index > 0 && !(starts[index] > starts[index - 1] && starts[index] <= END_OF_TIME))
        throw refuse('the times must rise, and stay under 9,007 s.');
      const frequencies = clocks.map((heading) => amount(row, heading, 'Hz', usual));
      if (frequencies.some((frequency) => frequency <= 0))
        throw refuse('a frequency must be above zero.');
      return { duration: (starts.at(index + 1) ?? END_OF_TIME) - starts[index], frequencies };
    });
    const unit = ['GHz', 'MHz', 'kHz', 'Hz'][CLOCK_UNITS.indexOf(usual)];
    return {
      data: { lines },
      found: describeSchedule({ lines }),
      assumed: [
        ...(time && firstBare(time) ? ['The times have no unit, so they are seconds.'] : []),
        ...(clocks.some(firstBare)
          ? [`The frequencies have no unit, and by their size are ${unit}.`]
          : []),
        ...unreadColumns(unread),
      ],
    };
  },
});
