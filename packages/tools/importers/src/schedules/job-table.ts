import { JobTableFile, type JobRow } from '@wattloom/contracts';
import { defineImporter, duration, toSeconds, z } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { amountIn, headingOf, scaleOf } from '../files/headings.js';
import { unreadColumns } from '../files/notes.js';
import { filled, readTable, type Row } from '../files/table.js';

const COLUMNS = {
  time: /^(arrival|submit|release)(time)?$|^time$/,
  app: /^(app|application|program|benchmark|kind)(name)?$/,
  deadline: /^(relative)?deadline$/,
  priority: /^prio(rity)?$/,
};
const TIME = /^(arrival|submit|release|time)/;

export const jobTable = defineImporter({
  name: 'jobs',
  description:
    'a table with one job in each row: its "time", and optionally its "app", "deadline" and "priority"',
  kind: JobTableFile,
  options: z.object({
    unit: duration().optional().describe('The unit of times that name none. Defaults to 1 s'),
  }),
  recognises: (source) => /(^|[\s",;])(arrival|submit|release|time)/i.test(source.head()),
  read(source, { unit }) {
    const table = readTable(source, (names) => names.some((name) => TIME.test(name)));
    const headings = (table.above ?? []).map(headingOf);
    const [time, app, deadline, priority] = Object.entries(COLUMNS).map(([key, pattern]) => {
      const found = headings.flatMap(({ name }, column) => (pattern.test(name) ? column : []));
      if (found.length > 1) throw faultIn(source, undefined, `it has two columns for "${key}".`);
      return found.at(0);
    });
    if (time === undefined) throw faultIn(source, undefined, 'its header has no column "time".');
    const bare = new Set<string>();

    function secondsIn(row: Row, column: number): number {
      const { written, unit: own } = headings[column];
      const scale = own === undefined && unit !== undefined ? toSeconds(unit) : scaleOf(own, 's');
      if (scale === undefined)
        throw faultIn(source, undefined, `the unit of "${written}" is not one of time.`);
      if ((own ?? unit) === undefined && !/s$/i.test(row.fields[column])) bare.add(written);
      const seconds = amountIn(source, table, row, column, scale, 's');
      if (seconds < 0) throw faultIn(source, row.line, `"${written}" must not be negative.`);
      return seconds;
    }

    const rows = Array.from(table.rows(), (row): JobRow => {
      if (filled(row).length > headings.length)
        throw faultIn(source, row.line, 'this row has more fields than the header has names.');
      const has = (column?: number): column is number => Boolean(row.fields[column ?? -1]);
      return {
        time: secondsIn(row, time),
        ...(has(app) && { app: row.fields[app] }),
        ...(has(deadline) && { deadline: secondsIn(row, deadline) }),
        ...(has(priority) && { priority: table.number(row, priority) }),
      };
    });
    if (rows.length === 0) throw faultIn(source, undefined, 'it holds no job.');
    const others = headings.flatMap(({ written }, column) =>
      written && ![time, app, deadline, priority].includes(column) ? written : [],
    );
    return {
      data: rows,
      found: [`${rows.length} jobs.`],
      assumed: [
        ...[...bare].map((name) => `"${name}" has no unit, so it is in seconds.`),
        ...unreadColumns(others),
      ],
    };
  },
});
