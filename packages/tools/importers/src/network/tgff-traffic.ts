import { CommunicationGraphFile } from '@wattloom/contracts';
import { defineImporter, z, type Source } from '@wattloom/kernel';
import { isTgff, nameOf, parseTgff, type TgffTable } from '../dataflow/tgff-file.js';
import { faultIn } from '../files/errors.js';
import { checkTaskCount, Edges } from './graph.js';

const KEYS = ['type', 'version', 'valid'];

/** The table that says how much an arc of each type carries. */
function volumesOf(source: Source, tables: readonly TgffTable[], wanted: string | undefined) {
  if (wanted === undefined) {
    return [/^COMMUN_QUANT$/, /COMM|ARC|TRANS/]
      .flatMap((label) => tables.filter((table) => label.test(table.label)))
      .at(0);
  }
  const found = tables.find((table) => [table.label, nameOf(table)].includes(wanted.toUpperCase()));
  if (found) return found;
  const labels = [...new Set(tables.map(({ label }) => label))].join(', ') || 'none';
  throw faultIn(source, undefined, `there is no table ${wanted}. Its tables are: ${labels}.`);
}

export const tgffTraffic = defineImporter({
  name: 'tgff-traffic',
  description: 'the arcs of TGFF task graphs',
  kind: CommunicationGraphFile,
  options: z.object({
    graph: z.int().min(0).optional().describe('The number of one task graph. Defaults to all'),
    table: z
      .string()
      .optional()
      .describe("The table of the arcs' volumes, such as COMMUN 1. Defaults to the first such"),
  }),
  recognises: isTgff,
  read(source, options) {
    const file = parseTgff(source);
    const graphs = file.graphs.filter(({ number }) => number === (options.graph ?? number));
    if (graphs.length === 0) {
      const known = file.graphs.map(({ number }) => number).join(', ');
      throw faultIn(source, undefined, `there is no graph ${options.graph}. It has ${known}.`);
    }
    const table = volumesOf(source, file.tables, options.table);
    const column = Math.max(1, table?.columns.findIndex((name) => !KEYS.includes(name)) ?? 1);
    const volumes = new Map(table?.rows.toReversed().map((row) => [row[0], row.at(column)]));
    const periodic = graphs.length > 1 && graphs.every(({ period = 0 }) => period > 0);
    const tasks: string[] = [];
    const edges = new Edges(source);
    for (const { number, period = 1, arcs, tasks: own } of graphs) {
      const first = tasks.length;
      checkTaskCount(source, undefined, first + own.length);
      tasks.push(...own.map(({ name }) => (graphs.length > 1 ? `${number}/${name}` : name)));
      for (const { from, to, type, line } of arcs) {
        const volume = table ? volumes.get(type) : 1;
        if (volume === undefined)
          throw faultIn(source, line, `the table ${table?.label} has no volume for type ${type}.`);
        edges.add(line, first + from, first + to, periodic ? volume / period : volume);
      }
    }
    return edges.graph(tasks, [
      table
        ? `An arc carries what column ${column + 1} of ${nameOf(table)} gives for its type.`
        : 'No table gives volumes, so each arc carries 1. Name one with "table".',
      ...(periodic
        ? ["The graphs run side by side, so a volume counts once in its graph's period."]
        : []),
    ]);
  },
});
