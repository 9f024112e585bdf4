import { ArrivalsFile } from '@wattloom/contracts';
import { defineImporter, duration, toSeconds, z } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { endingScaleOf, headingOf } from '../files/headings.js';
import { unreadColumns } from '../files/notes.js';
import { columnName, readTable } from '../files/table.js';

const TIME = /^(frame)?(time|arrival)/;

export const arrivals = defineImporter({
  name: 'arrivals',
  description:
    'a table with the arrival time of one packet in each row, in its column "time" or its first',
  kind: ArrivalsFile,
  options: z.object({
    unit: duration().optional().describe("The unit of the times. Defaults to the header's, or 1 s"),
  }),
  recognises: (source) => /^[\s"]*[\d.]/m.test(source.head()),
  read(source, { unit }) {
    const table = readTable(source, (names) => names.some((name) => TIME.test(name)));
    const column = table.columns?.findIndex((name) => TIME.test(name)) ?? 0;
    const above = table.above?.[column] ?? '';
    const heading = TIME.test(columnName(above)) ? above : '';
    const scale = unit === undefined ? endingScaleOf(heading, 's') : toSeconds(unit);
    const isUnknown = scale === undefined && headingOf(heading).unit !== undefined;
    const times: number[] = [];
    for (const row of table.rows()) {
      if (
        !table.columns &&
        row.fields.length === 2 &&
        row.fields.every((field) => /^\d+$/.test(field))
      ) {
        throw faultIn(
          source,
          row.line,
          'this could be two columns, or one with a decimal comma. Add a header, or write a decimal point.',
        );
      }
      const time = table.number(row, column) * (scale ?? 1);
      if (time < (times.at(-1) ?? -Infinity))
        throw faultIn(source, row.line, 'this packet arrives before the one above it.');
      times.push(time);
    }
    if (times.length === 0) throw faultIn(source, undefined, 'it holds no packet.');
    const others = (table.columns ?? []).filter((name, at) => name && at !== column);
    return {
      data: times,
      found: [`${times.length} packets.`],
      assumed: [
        ...(scale === undefined && !isUnknown
          ? ['The times have no unit, so they are seconds.']
          : []),
        ...unreadColumns(others),
      ],
      warnings: isUnknown
        ? [
            `The unit of "${heading}" is unknown, so the times are read as seconds. Set "unit" if they are not.`,
          ]
        : [],
    };
  },
});
