import { CommunicationGraphFile } from '@wattloom/contracts';
import { defineImporter, z, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { unreadColumns } from '../files/notes.js';
import { decimal } from '../files/numbers.js';
import { oneSpelling } from '../files/spellings.js';
import { columnName, filled, readTable, type Table } from '../files/table.js';
import { checkTaskCount, Edges, numbered } from './graph.js';
import { firstRows, fromColumn, hasHeader, namesEnds, toColumn } from './heads.js';

const WEIGHT =
  /^(weight|bandwidth|bw|volume|traffic|rate|bytes|packets|flits|size|cost|value|w$|pir$)/;

/** The columns of source, target and weight. The last is absent where every edge counts alike. */
function columnsOf(source: Source, { columns }: Table, width: number) {
  if (!columns) return { from: 0, to: 1, weight: width > 2 ? 2 : undefined };
  const [from, to] = [fromColumn(columns), toColumn(columns)];
  const others = [...columns.keys()].filter((at) => at !== from && at !== to && columns[at] !== '');
  const weight = others.find((at) => WEIGHT.test(columns[at]));
  if (weight === undefined && others.length > 1)
    throw faultIn(source, undefined, 'name the column that holds the traffic "weight".');
  return { from, to, weight: weight ?? others.at(0) };
}

/** Whole numbers are task numbers, which start at 0 or 1. Anything else names tasks as they come. */
function tasksOf(
  source: Source,
  ends: readonly { name: string; line: number }[],
  given: number | undefined,
) {
  const numbers = ends.map(({ name }) => decimal(name));
  const odd = ends.filter((_, at) => !Number.isInteger(numbers[at]) || Number(numbers[at]) < 0);
  if (odd.length > 0 && odd.length < ends.length / 2) {
    const fault = `"${odd[0].name.slice(0, 40)}" is not a task number, as the others are.`;
    throw faultIn(source, odd[0].line, fault);
  }
  if (odd.length > 0) {
    const check = oneSpelling(source);
    for (const { name, line } of ends) check(name, line);
    const tasks = [...new Set(ends.map(({ name }) => name))];
    checkTaskCount(source, undefined, tasks.length);
    const places = new Map(tasks.map((name, task) => [name, task]));
    return { tasks, indexOf: (name: string) => places.get(name) ?? 0, assumed: [] };
  }
  const first = given ?? (numbers.includes(0) ? 0 : 1);
  if (first > 0 && numbers.includes(0))
    throw faultIn(source, ends[numbers.indexOf(0)].line, 'there is no task 0, since "first" is 1.');
  const last = ends.reduce((a, b) => (Number(b.name) > Number(a.name) ? b : a));
  checkTaskCount(source, last.line, Number(last.name) + 1 - first);
  return {
    tasks: numbered(Number(last.name) + 1 - first, first),
    indexOf: (name: string) => Number(name) - first,
    assumed:
      first && given === undefined
        ? [
            'There is no task 0, so the tasks are numbered from 1. If they count from 0, as in Noxim, set "first: 0".',
          ]
        : [],
  };
}

export const edgeList = defineImporter({
  name: 'edge-list',
  description: 'a table of source, target and weight',
  kind: CommunicationGraphFile,
  options: z.object({
    first: z
      .int()
      .min(0)
      .max(1)
      .optional()
      .describe('The number of the first task. Defaults to 0 if a row names it, and else to 1'),
  }),
  recognises(source) {
    if (hasHeader(source, namesEnds)) return true;
    const rows = firstRows(source, 1);
    return rows.length > 0 && [2, 3].includes(filled(rows[0]).length);
  },
  read(source, { first }) {
    const table = readTable(source, namesEnds);
    const rows = [...table.rows()];
    if (rows.length === 0) throw faultIn(source, undefined, 'it has no edges.');
    const names = table.columns ? [] : (table.above ?? []).map(columnName);
    if (fromColumn(names) >= 0 || toColumn(names) >= 0)
      throw faultIn(source, undefined, 'its header must name both a "source" and a "target".');
    const width = table.columns?.length ?? filled(rows[0]).length;
    const { from, to, weight } = columnsOf(source, table, width);
    const ends = rows.flatMap((row) => {
      const { line, fields } = row;
      if (filled(row).length > width)
        throw faultIn(source, line, `it has ${filled(row).length} fields, not ${width}.`);
      if (!fields[from] || !fields[to])
        throw faultIn(source, line, 'an edge needs a source and a target.');
      return [from, to].map((column) => ({ name: fields[column], line }));
    });
    const { tasks, indexOf, assumed } = tasksOf(
      source,
      ends,
      first ?? (table.columns?.includes('pir') ? 0 : undefined),
    );
    const edges = new Edges(source);
    for (const row of rows) {
      const amount = weight === undefined ? 1 : table.number(row, weight);
      edges.add(row.line, indexOf(row.fields[from]), indexOf(row.fields[to]), amount);
    }
    const alike = weight === undefined ? ['There are no weights, so each edge has 1.'] : [];
    const unread = (table.columns ?? []).filter(
      (name, at) => name && ![from, to, weight].includes(at),
    );
    return edges.graph(tasks, [...assumed, ...alike, ...unreadColumns(unread)]);
  },
});
