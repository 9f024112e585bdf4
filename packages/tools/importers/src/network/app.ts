import { CommunicationGraphFile } from '@wattloom/contracts';
import { defineImporter } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { numberAt } from '../files/numbers.js';
import { checkTaskCount, Edges, numbered } from './graph.js';
import { firstNumericLines, numericLines } from './heads.js';

export const app = defineImporter({
  name: 'app',
  description: 'a task count, then lines of source, target and bandwidth',
  kind: CommunicationGraphFile,
  recognises(source) {
    const [head, ...rows] = firstNumericLines(source, 5).map(({ words }) => words);
    if (head?.length !== 1 || rows.at(0)?.length !== 3) return false;
    // Three rows with nothing on their diagonal are the matrix of three tasks.
    return !(
      head[0] === '3' &&
      rows.length === 3 &&
      rows.every((row, at) => /^(0|inf)$/i.test(row[at]))
    );
  },
  read(source) {
    const [head, ...lines] = numericLines(source);
    if (head?.words.length !== 1)
      throw faultIn(source, head?.line, 'it must start with the number of tasks.');
    const count = numberAt(source, head.line, head.words[0]);
    checkTaskCount(source, head.line, count);
    const rows = lines.map(({ line, words }) => {
      if (words.length !== 3)
        throw faultIn(source, line, 'an edge has three fields: source, target and bandwidth.');
      const [from, to, weight] = words.map((word) => numberAt(source, line, word));
      return { line, from, to, weight };
    });
    const names = (task: number) => rows.some(({ from, to }) => from === task || to === task);
    const first = names(count) && !names(0) ? 1 : 0;
    const edges = new Edges(source);
    for (const { line, from, to, weight } of rows) {
      const odd = [from, to].find(
        (task) => !Number.isInteger(task) || task < first || task >= count + first,
      );
      if (odd !== undefined) {
        const fault = `there is no task ${odd}: the tasks are ${first} to ${count + first - 1}.`;
        throw faultIn(source, line, fault);
      }
      edges.add(line, from - first, to - first, weight);
    }
    return edges.graph(numbered(count, first), first ? ['The tasks are numbered from 1.'] : []);
  },
});
