import { TaskGraphFile } from '@wattloom/contracts';
import { defineImporter, z } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { numberAt } from '../files/numbers.js';
import { numberedLines } from '../files/source.js';
import { edge, importedGraph, scaleOption, stemOf } from './graph.js';

const SCALE = 100;

export const stg = defineImporter({
  name: 'stg',
  description: 'a graph of the Standard Task Graph set',
  kind: TaskGraphFile,
  options: z.object({ scale: scaleOption(`Defaults to ${SCALE}`) }),
  recognises: (source) =>
    /^[ \t]*\d+[ \t]*\n(?:[ \t]*(?:#.*)?\n)*[ \t]*\d+[ \t]+[\d.]+[ \t]+0[ \t]*$/m.test(
      source.head(),
    ),
  read(source, { scale = SCALE }) {
    const rows: { id: number; time: number; before: number[]; missing: number; line: number }[] =
      [];
    let stated: number | undefined;
    for (const { text, line } of numberedLines(source)) {
      const content = text.replace(/#.*/, '').trim();
      if (content === '' || (stated === undefined && !/^\d+$/.test(content))) continue;
      const numbers = content.split(/\s+/).map((field) => numberAt(source, line, field));
      const open = rows.at(-1);
      if (stated === undefined) stated = numbers[0];
      else if (open && open.missing > 0 && numbers.length === 2) {
        // With communication costs, each predecessor has a line of its own.
        open.before.push(numbers[0]);
        open.missing--;
      } else {
        const [id, time, count, ...before] = numbers;
        if (count === undefined || (before.length > 0 && before.length !== count)) {
          throw faultIn(
            source,
            line,
            'a task is its number, its time, the number of its predecessors and then those.',
          );
        }
        rows.push({ id, time, before, missing: count - before.length, line });
      }
    }
    // The count may or may not include the dummy entry and exit.
    if (![0, 1, 2].includes(rows.length - (stated ?? NaN)))
      throw faultIn(
        source,
        undefined,
        `it announces ${stated ?? 'no'} tasks, but lists ${rows.length}.`,
      );
    const indices = new Map(rows.map(({ id }, index) => [id, index]));
    const channels = rows.flatMap(({ id, before, missing, line }, to) => {
      if (indices.get(id) !== to) throw faultIn(source, line, `task ${id} is listed twice.`);
      if (missing !== 0)
        throw faultIn(
          source,
          line,
          `task ${id} lists ${before.length} of its ${before.length + missing} predecessors.`,
        );
      return before.map((other) => {
        const from = indices.get(other);
        if (from === undefined) throw faultIn(source, line, `there is no task ${other}.`);
        return edge(from, to);
      });
    });
    const tasks = rows.map(({ id, time }) => ({ name: `${id}`, cycles: time * scale }));
    return importedGraph(source, { name: stemOf(source), tasks, channels }, [
      `One unit of time is ${scale} cycles.`,
    ]);
  },
});
