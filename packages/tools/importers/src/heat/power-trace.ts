import { PowerTraceFile } from '@wattloom/contracts';
import { defineImporter } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { filled, readTable } from '../files/table.js';

export const powerTrace = defineImporter({
  name: 'ptrace',
  description: "a HotSpot power trace: a line of blocks' names, then their watts for each interval",
  kind: PowerTraceFile,
  recognises: (source) => /\S/.test(source.head()) && !source.head().includes('\0'),
  read(source) {
    const table = readTable(source, () => false, { freeForm: true });
    const names = table.above;
    if (!names) throw faultIn(source, 1, "the first line must name the floorplan's blocks.");
    const rows = Array.from(table.rows(), (row) => {
      if (row.fields.length < names.length || filled(row).length > names.length)
        throw faultIn(
          source,
          row.line,
          `this line has ${row.fields.length} values, but the header names ${names.length}.`,
        );
      const watts = names.map((_, column) => table.number(row, column));
      const odd = watts.findIndex((value) => value < 0 || value > 1e6);
      if (odd >= 0) throw faultIn(source, row.line, `${names[odd]} cannot draw ${watts[odd]} W.`);
      return watts;
    });
    if (rows.length === 0) throw faultIn(source, undefined, 'it holds no interval.');
    return {
      data: { names, rows },
      found: [`${names.length} blocks over ${rows.length} intervals.`],
    };
  },
});
