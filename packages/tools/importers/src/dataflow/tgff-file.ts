import type { Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import type { Line } from '../files/fields.js';
import { numberAt } from '../files/numbers.js';
import { numberedLines } from '../files/source.js';
import { legible } from '../files/text.js';

export interface TgffGraph {
  /** Its label and number, such as `TASK_GRAPH 1`. */
  readonly name: string;
  readonly number: number;
  period?: number;
  readonly tasks: { readonly name: string; readonly type: number; readonly line: number }[];
  /** Tasks are named by their index. */
  readonly arcs: {
    readonly from: number;
    readonly to: number;
    readonly type: number;
    readonly line: number;
  }[];
}

export interface TgffTable {
  /** In upper case, such as `PROC`. */
  readonly label: string;
  readonly number: number;
  /** In lower case, from the comment that starts with `type`. Empty where there is none. */
  columns: string[];
  /** The rows by type, without the table's own attributes above them. */
  rows: number[][];
}

export const isTgff = (source: Source): boolean =>
  /^\s*@\w+\s+\d+\s*\{[^}]*^\s*task\s+\S+\s+type\s/im.test(source.head());

export const nameOf = ({ label, number }: TgffTable): string => `${label} ${number}`;

function graphOf(source: Source, name: string, number: number, lines: readonly Line[]): TgffGraph {
  const graph: TgffGraph = { name, number, tasks: [], arcs: [] };
  const statements = lines.map(({ text, line }) => ({
    words: legible(source, line, text).replace(/#.*/, '').trim().split(/\s+/),
    line,
  }));
  const indices = new Map<string, number>();
  const starting = (keyword: string) =>
    statements.filter(({ words }) => words[0].toUpperCase() === keyword);

  /** After a statement's own keyword and name, keywords and their values take turns. */
  function valueOf({ words, line }: (typeof statements)[number], keyword: string): string {
    const value = words.find(
      (_, index) => index > 2 && index % 2 === 1 && words[index - 1].toUpperCase() === keyword,
    );
    if (value === undefined) throw faultIn(source, line, `this ${words[0]} has no ${keyword}.`);
    return value;
  }

  const stray = statements.find(
    ({ words }) => !/^(task|arc)$/i.test(words[0]) && words.some((word) => /^type$/i.test(word)),
  );
  if (stray) throw faultIn(source, stray.line, `"${stray.words[0]}" must be TASK or ARC.`);
  for (const { words, line } of starting('PERIOD'))
    graph.period = numberAt(source, line, words[1] ?? '');
  for (const task of starting('TASK')) {
    const { words, line } = task;
    if (indices.has(words[1]))
      throw faultIn(source, line, `there is already a task "${words[1]}".`);
    indices.set(words[1], graph.tasks.length);
    graph.tasks.push({ name: words[1], type: numberAt(source, line, valueOf(task, 'TYPE')), line });
  }
  for (const arc of starting('ARC')) {
    const [from, to] = ['FROM', 'TO'].map((keyword) => {
      const index = indices.get(valueOf(arc, keyword));
      if (index === undefined)
        throw faultIn(source, arc.line, `there is no task "${valueOf(arc, keyword)}".`);
      return index;
    });
    graph.arcs.push({
      from,
      to,
      type: numberAt(source, arc.line, valueOf(arc, 'TYPE')),
      line: arc.line,
    });
  }
  return graph;
}

function tableOf(source: Source, label: string, number: number, lines: readonly Line[]): TgffTable {
  const table: TgffTable = { label, number, columns: [], rows: [] };
  for (const { text, line } of lines) {
    if (/^#\s*type\b/i.test(text) && table.columns.length === 0)
      [table.columns, table.rows] = [text.slice(1).trim().toLowerCase().split(/\s+/), []];
    else if (!text.startsWith('#'))
      table.rows.push(
        text
          .replace(/\s*#.*/, '')
          .split(/\s+/)
          .map((field) => numberAt(source, line, field)),
      );
  }
  return table;
}

/** The task graphs and the tables of a TGFF file. Their labels are the user's, so content tells them apart. */
export function parseTgff(source: Source): { graphs: TgffGraph[]; tables: TgffTable[] } {
  const [graphs, tables]: [TgffGraph[], TgffTable[]] = [[], []];
  let open: { label: string; number: number; line: number; lines: Line[] } | undefined;
  for (const each of numberedLines(source)) {
    const head = /^@(\w+)\s+(\d+)\s*\{/.exec(each.text);
    if (head && open) break;
    if (head)
      open = { label: head[1].toUpperCase(), number: Number(head[2]), line: each.line, lines: [] };
    else if (open && each.text.startsWith('}')) {
      const { label, number, lines } = open;
      if (lines.some(({ text }) => /^task\s/i.test(text)))
        graphs.push(graphOf(source, `${label} ${number}`, number, lines));
      else tables.push(tableOf(source, label, number, lines));
      open = undefined;
    } else open?.lines.push(each);
  }
  if (open) throw faultIn(source, open.line, `@${open.label} ${open.number} is not closed.`);
  if (graphs.length === 0) throw faultIn(source, undefined, 'it holds no task graph.');
  return { graphs, tables };
}
