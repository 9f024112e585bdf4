import { CommunicationGraphFile } from '@wattloom/contracts';
import { defineImporter, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { decimal } from '../files/numbers.js';
import { columnName, filled, readTable, type Row } from '../files/table.js';
import { checkTaskCount, Edges, numbered } from './graph.js';
import { firstRows, hasHeader, namesEnds } from './heads.js';

/** How files mark two tasks that do not communicate. */
const NO_EDGE = /^(|-|inf|infinity)$/i;

const isCell = (field: string) =>
  NO_EDGE.test(field) || decimal(field.replace(',', '.')) !== undefined;

/** The rows of the matrix itself, and the tasks' names where its rows or columns have any. */
function bodyOf(source: Source, all: readonly Row[]) {
  const counted = all.length > 1 && filled(all[0]).length === 1 && all[1].fields.length > 1;
  let rows = counted ? all.slice(1) : all;
  const labels = rows.slice(1).map(({ fields }) => fields[0]);
  const top = filled(rows[0]);
  const above = new Set(top.slice(-labels.length).map(columnName));
  const named = (label: string) => label !== '' && above.has(columnName(label));
  // Numbered rows under numbered columns are told from data by their corner.
  const headed =
    labels.length > 0 &&
    labels.every(named) &&
    new Set(labels).size === labels.length &&
    (top.length === labels.length || decimal(top[0]) === undefined) &&
    rows[1].fields.length > labels.length;
  if (headed) rows = rows.slice(1);
  const labelled = headed || rows.every(({ fields }) => !isCell(fields[0]));
  if (counted && Number(all[0].fields[0]) !== rows.length) {
    const fault = `it gives ${all[0].fields[0]} tasks, but ${rows.length} rows follow.`;
    throw faultIn(source, all[0].line, fault);
  }
  return {
    rows,
    skip: labelled ? 1 : 0,
    tasks: labelled ? rows.map(({ fields }) => fields[0]) : numbered(rows.length),
  };
}

/** Each task's column. A header may name the tasks in another order than the rows. */
function columnsOf(source: Source, tasks: readonly string[], skip: number): number[] {
  const names = tasks.map(columnName);
  const header =
    skip > 0 && new Set(names).size === names.length
      ? readTable(source, (found) => names.every((name) => found.includes(name))).columns
      : undefined;
  const order = header?.filter((name) => name !== '').slice(-names.length) ?? [];
  const places = names.map((name) => order.indexOf(name));
  return places.map((place, task) => skip + (places.includes(-1) ? task : place));
}

export const matrix = defineImporter({
  name: 'matrix',
  description: 'a square table of what each row sends to each column',
  kind: CommunicationGraphFile,
  recognises(source) {
    if (hasHeader(source, namesEnds)) return false;
    const first = firstRows(source, 6).map(filled);
    const rows = first.at(0)?.length === 1 ? first.slice(1) : first;
    if (rows.length < 2) return false;
    // Three columns are more often edges, unless they are square and no task sends to itself.
    const idle = (field = '') => NO_EDGE.test(field) || decimal(field) === 0;
    return (
      rows.some(({ length }) => length > 3) ||
      rows[0][0] === '' ||
      rows.every((fields, task) => fields.length === rows.length && idle(fields[task]))
    );
  },
  read(source) {
    const table = readTable(source, () => false);
    const all = [...table.rows()];
    if (all.length === 0) throw faultIn(source, undefined, 'it has no rows.');
    const { rows, skip, tasks } = bodyOf(source, all);
    checkTaskCount(source, undefined, tasks.length);
    const columns = columnsOf(source, tasks, skip);
    const edges = new Edges(source);
    rows.forEach((row, from) => {
      if (row.fields.length < skip + tasks.length || filled(row).length > skip + tasks.length) {
        const fault = `the matrix has ${tasks.length} rows, but this one has ${filled(row).length - skip} columns.`;
        throw faultIn(source, row.line, fault);
      }
      for (let to = 0; to < tasks.length; to++) {
        if (!NO_EDGE.test(row.fields[columns[to]]))
          edges.add(row.line, from, to, table.number(row, columns[to]));
      }
    });
    return edges.graph(tasks);
  },
});
