import { TaskGraphFile } from '@wattloom/contracts';
import { defineImporter, optionError, z, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { someOf } from '../files/notes.js';
import { edge, importedGraph, scaleOption, stemOf } from './graph.js';
import { isTgff, nameOf, parseTgff, type TgffGraph, type TgffTable } from './tgff-file.js';

/** E3S gives `task_time` in seconds. TGFF's own numbers have no unit, and lie around 50. */
const SCALES = { seconds: 1e9, plain: 100 };

function timeColumn({ columns }: TgffTable, wanted: string | undefined): number {
  const patterns = [/^(task|exec(ution)?)_?time$/, /time|cycles|wcet/];
  return wanted
    ? columns.indexOf(wanted.toLowerCase())
    : (patterns
        .map((pattern) => columns.findIndex((name) => pattern.test(name)))
        .find((index) => index >= 0) ?? -1);
}

const rowOf = ({ rows, columns }: TgffTable, type: number) =>
  rows.find((row) => row[0] === type && row[columns.indexOf('valid')] !== 0);

function chooseTable(
  source: Source,
  tables: readonly TgffTable[],
  { tasks }: TgffGraph,
  wanted: string | number | undefined,
  column: string | undefined,
): TgffTable {
  const timed = tables.filter((table) => timeColumn(table, column) >= 0);
  if (timed.length === 0)
    throw faultIn(
      source,
      undefined,
      `no table has ${column ? `a column "${column}"` : 'a column of times. Name it with the option "column"'}.`,
    );
  const ofProcessors = timed.filter(({ label }) => !/COMM|LINK|WIR/.test(label));
  const candidates = ofProcessors.length > 0 ? ofProcessors : timed;
  if (wanted === undefined)
    return (
      candidates.find((table) => tasks.every(({ type }) => rowOf(table, type))) ?? candidates[0]
    );
  const found =
    typeof wanted === 'number'
      ? candidates.find(({ number }) => number === wanted)
      : timed.find((table) => nameOf(table) === wanted.replace('@', '').toUpperCase());
  if (!found)
    throw optionError(
      ['table'],
      `cannot be "${wanted}". Choose from: ${timed.map(nameOf).join(', ')}.`,
    );
  return found;
}

export const tgff = defineImporter({
  name: 'tgff',
  description: 'a task graph of TGFF or E3S',
  kind: TaskGraphFile,
  options: z.object({
    graph: z
      .int()
      .min(0)
      .optional()
      .describe('The number of the graph. Defaults to the first of those with the most tasks'),
    table: z
      .union([z.int().min(0), z.string()])
      .optional()
      .describe(
        'The processor table, such as 3 or "PROC 3". Defaults to the first that can run every task',
      ),
    column: z.string().optional().describe("The column of that table that holds a task's time"),
    scale: scaleOption(
      `Defaults to ${SCALES.seconds} for task_time, which is in seconds, and otherwise to ${SCALES.plain}`,
    ),
  }),
  recognises: isTgff,
  read(source, options) {
    const { graphs, tables } = parseTgff(source);
    const largest = graphs.reduce((a, b) => (b.tasks.length > a.tasks.length ? b : a));
    const graph =
      options.graph === undefined ? largest : graphs.find(({ number }) => number === options.graph);
    if (!graph)
      throw optionError(
        ['graph'],
        `cannot be ${options.graph}. Choose from: ${graphs.map(({ number }) => number).join(', ')}.`,
      );
    const table = chooseTable(source, tables, graph, options.table, options.column);
    const column = timeColumn(table, options.column);
    const scale =
      options.scale ?? (table.columns[column] === 'task_time' ? SCALES.seconds : SCALES.plain);
    const tasks = graph.tasks.map(({ name, type, line }) => {
      const time = rowOf(table, type)?.at(column);
      if (time === undefined)
        throw faultIn(
          source,
          line,
          `${nameOf(table)} has no valid time for ${name}, which is of type ${type}. Choose another with the option "table".`,
        );
      return { name, cycles: time * scale };
    });
    const channels = graph.arcs.map(({ from, to }) => edge(from, to));
    const others = graphs.filter((each) => each !== graph).map(({ name }) => name);
    const choice = `This is ${graph.name}, with the ${table.columns[column]} of ${nameOf(table)} at ${scale} cycles a unit.`;
    return importedGraph(source, { name: `${stemOf(source)}-${graph.number}`, tasks, channels }, [
      choice,
      ...(others.length > 0 && options.graph === undefined
        ? [`One graph is run, and these are left out: ${someOf(others, 3)}. Choose with "graph".`]
        : []),
    ]);
  },
});
