import { CommunicationGraphFile } from '@wattloom/contracts';
import { defineImporter, z } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { numberAt } from '../files/numbers.js';
import { checkTaskCount, Edges, numbered } from './graph.js';
import { firstNumericLines, numericLines } from './heads.js';

/** The width of the mesh whose hop counts the matrix holds, if there is one. Its last row may be short. */
function meshWidth(cells: readonly number[], size: number): number | undefined {
  const hops = (a: number, b: number, width: number) =>
    Math.abs((a % width) - (b % width)) + Math.abs(Math.floor(a / width) - Math.floor(b / width));
  for (let width = size; width >= 1; width--)
    if (cells.every((cell, at) => cell === hops(Math.floor(at / size), at % size, width)))
      return width;
  return undefined;
}

export const qaplib = defineImporter({
  name: 'qaplib',
  description: 'a QAPLIB instance: a size and two matrices',
  kind: CommunicationGraphFile,
  options: z.object({
    flows: z
      .enum(['first', 'second'])
      .optional()
      .describe("Which matrix holds the flows. Defaults to the one that is not a mesh's hops"),
  }),
  recognises(source) {
    const head = firstNumericLines(source, 1).at(0);
    if (head?.words.length !== 1) return false;
    const size = Number(head.words[0]);
    const [, ...rows] = firstNumericLines(source, 7).map(({ words }) => words);
    // Lines of three are edges, unless they are two matrices with nothing on their diagonals.
    const square = size === 3 && rows.length === 6 && rows.every((row, at) => row[at % 3] === '0');
    if (rows.at(0)?.length === 3 && !square) return false;
    let cells = -1;
    for (const { words } of numericLines(source)) cells += words.length;
    // One that is cut short is still recognised, so that the error says so.
    return cells > size * (size + 1);
  },
  read(source, { flows }) {
    const lines: number[] = [];
    const values: number[] = [];
    for (const { line, words } of numericLines(source)) {
      for (const word of words) {
        values.push(numberAt(source, line, word));
        lines.push(line);
      }
    }
    const size = values.at(0) ?? 0;
    checkTaskCount(source, lines.at(0), size);
    const cells = size * size;
    if (values.length !== 1 + 2 * cells) {
      const fault = `two matrices of ${size} x ${size} have ${2 * cells} numbers, but it has ${values.length - 1}.`;
      throw faultIn(source, lines.at(1 + 2 * cells) ?? lines.at(-1), fault);
    }
    const widths = [1, 1 + cells].map((at) => meshWidth(values.slice(at, at + cells), size));
    if (!flows && !widths[0] && !widths[1]) {
      const fault = `neither matrix holds the hops of a mesh. Say which holds the flows, with "flows: first" or "flows: second".`;
      throw faultIn(source, undefined, fault);
    }
    const second = flows ? flows === 'second' : widths[0] !== undefined;
    const edges = new Edges(source);
    for (let cell = 0, at = second ? 1 + cells : 1; cell < cells; cell++, at++)
      edges.add(lines[at], Math.floor(cell / size), cell % size, values[at]);
    const { data, found = [] } = edges.graph(numbered(size, 1));
    const width = widths[second ? 0 : 1];
    const mesh = width
      ? [`Its distances are those of a ${width} x ${Math.ceil(size / width)} mesh.`]
      : [];
    return { data, found: [...found, ...mesh] };
  },
});
