import { MAX_PACKET_FLITS, MAX_TILES, PacketTraceFile } from '@wattloom/contracts';
import { defineImporter, z } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { unreadColumns } from '../files/notes.js';
import { filled, readTable, type Row } from '../files/table.js';
import { firstRows, fromColumn, hasHeader, namesEnds, toColumn } from './heads.js';

const MAX_PACKETS = 2 ** 22;
/** How many of each unit make a second. */
const PER_SECOND = { s: 1, ms: 1e3, us: 1e6, ns: 1e9, ps: 1e12 };
const TIME = /^(?:time|timestamp|t|at|(?=cycle))(cycles?|s|ms|[uµμ]s|ns|ps)?$/;

const unit = z.enum(['cycles', 's', 'ms', 'us', 'ns', 'ps']);
const isHeader = (names: readonly string[]) =>
  namesEnds(names) && names.some((name) => TIME.test(name));

export const packetTrace = defineImporter({
  name: 'packet-trace',
  description: 'a table of time, source, target and flits',
  kind: PacketTraceFile,
  options: z.object({
    timeUnit: unit
      .optional()
      .describe("The unit of the times. Defaults to the header's, or cycles"),
  }),
  recognises: (source) =>
    hasHeader(source, namesEnds) ||
    firstRows(source, 1).some((row) => [3, 4].includes(filled(row).length)),
  read(source, { timeUnit }) {
    if (hasHeader(source, namesEnds) && !hasHeader(source, isHeader))
      throw faultIn(source, undefined, 'it needs a column such as "cycle" or "time (ns)".');
    const table = readTable(source, isHeader);
    const columns = table.columns ?? ['time', 'source', 'target', 'flits'];
    const time = columns.findIndex((name) => TIME.test(name));
    const flits = columns.findIndex((name) => /flits$|^(length|size)$/.test(name));
    const named = TIME.exec(columns[time])?.[1]?.replace(/[µμ]/, 'u').replace(/e$/, 'es');
    const times = timeUnit ?? unit.parse(named ?? 'cycles');
    function whole(row: Row, column: number, noun: string, low: number, high: number): number {
      const value = table.number(row, column);
      if (Number.isInteger(value) && value >= low && value <= high) return value;
      throw faultIn(
        source,
        row.line,
        `${noun} is a whole number from ${low} to ${high}, not ${value}.`,
      );
    }
    const packets = [];
    for (const row of table.rows()) {
      if (filled(row).length > columns.length)
        throw faultIn(source, row.line, `it has more than ${columns.length} fields.`);
      const at = table.number(row, time) / (times === 'cycles' ? 1 : PER_SECOND[times]);
      if (!(at >= 0 && at <= (times === 'cycles' ? 1e13 : 9000)))
        throw faultIn(source, row.line, `a packet cannot be sent at ${row.fields[time]} ${times}.`);
      if (times === 'cycles' && /^[1-9]\d{0,2}\.\d{3}$/.test(row.fields[time])) {
        const fault = `"${row.fields[time]}" could have a thousands separator. Write whole cycles, with digits alone.`;
        throw faultIn(source, row.line, fault);
      }
      packets.push({
        at,
        from: whole(row, fromColumn(columns), 'a tile', 0, MAX_TILES - 1),
        to: whole(row, toColumn(columns), 'a tile', 0, MAX_TILES - 1),
        ...(row.fields[flits] && { flits: whole(row, flits, 'a length', 1, MAX_PACKET_FLITS) }),
      });
      if (packets.length > MAX_PACKETS)
        throw faultIn(source, row.line, `a trace has at most ${MAX_PACKETS} packets.`);
    }
    if (packets.length === 0) throw faultIn(source, undefined, 'it has no packets.');
    const used = [time, flits, fromColumn(columns), toColumn(columns)];
    const unread = (table.columns ?? []).filter((name, at) => name && !used.includes(at));
    return {
      data: {
        unit: times === 'cycles' ? times : ('seconds' as const),
        packets: packets.sort((a, b) => a.at - b.at),
      },
      found: [`${packets.length} packets.`],
      assumed: [
        ...((timeUnit ?? named) ? [] : ['The times have no unit, so they are cycles.']),
        ...unreadColumns(unread),
      ],
    };
  },
});
