import { CommunicationGraphFile } from '@wattloom/contracts';
import { defineImporter, formatQuantity, sum, z, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { decimal, numberAt } from '../files/numbers.js';
import { numberedLines } from '../files/source.js';
import { checkTaskCount, Edges, numbered } from './graph.js';

const FIELDS = 'src dst pir por t_on t_off t_period';
const wordsOf = (text: string): string[] => text.split(/[%#]/, 1)[0].match(/[^\s;]+/g) ?? [];

const isTile = (value: number) => Number.isInteger(value) && value >= 0;
const isChance = (value = 0) => value >= 0 && value <= 1;
const isRow = ([from, to, pir, por, ...times]: readonly number[]) =>
  isTile(from) &&
  isTile(to) &&
  isChance(pir) &&
  isChance(por) &&
  times.length <= 3 &&
  times.every(isTile);

/** Three columns with no `%` comment could be any edge list, so they are left to that importer. */
function recognises(source: Source): boolean {
  const lines = source
    .head()
    .split('\n', 200)
    .slice(0, source.magic().length < 2 ** 16 ? undefined : -1);
  const remarks = lines.filter((text) => text.trim().startsWith('%'));
  const all = lines
    .map(wordsOf)
    .filter(({ length }) => length > 0)
    .map((words) => words.map((word) => decimal(word) ?? NaN));
  const rows = all.slice(
    Math.max(
      0,
      all.findIndex((row) => !row.some(Number.isNaN)),
    ),
  );
  if (rows.length === 0 || !isRow(rows[0])) return false;
  if (remarks.some((text) => /\b(noxim|pir)\b/i.test(text))) return true;
  const isMatrix = rows.every((row, at) => row.length === rows.length && row[at] === 0);
  return (
    rows.every(isRow) &&
    !isMatrix &&
    rows.some(([, , pir]) => pir > 0 && pir < 1) &&
    (rows.some(({ length }) => length > 3) ||
      (remarks.length > 0 && !remarks[0].includes('%%Matrix')))
  );
}

function* flowsOf(source: Source) {
  let hasBegun = false;
  for (const { text, line } of numberedLines(source)) {
    const words = wordsOf(text);
    if (words.length === 0 || (!hasBegun && decimal(words[0]) === undefined)) continue;
    hasBegun = true;
    const values = words.map((word) => numberAt(source, line, word));
    if (!isRow(values))
      throw faultIn(
        source,
        line,
        `a line is "${FIELDS}", with tiles and cycles as whole numbers and rates from 0 to 1.`,
      );
    const [from, to] = values;
    const [pir, por, on, off, period] = [2, 3, 4, 5, 6].map((at) => values.at(at));
    if ((off ?? Infinity) <= (on ?? -1) || (period ?? Infinity) < (off ?? 0))
      throw faultIn(source, line, 't_on, t_off and t_period must rise.');
    checkTaskCount(source, line, Math.max(from, to) + 1);
    const duty = period === undefined ? 1 : ((off ?? 0) - (on ?? 0)) / period;
    yield { line, from, to, pir, por, duty, isOnce: on !== undefined && period === undefined };
  }
}

export const noxim = defineImporter({
  name: 'noxim',
  description: `a traffic table of Noxim, with lines of ${FIELDS}`,
  kind: CommunicationGraphFile,
  options: z.object({
    pir: z
      .number()
      .positive()
      .max(1)
      .default(0.01)
      .describe(
        "The packets per cycle for lines that give no rate, like Noxim's packet_injection_rate",
      ),
  }),
  recognises,
  read(source, { pir: usual }) {
    const flows = [...flowsOf(source)];
    if (flows.length === 0) throw faultIn(source, undefined, 'it has no lines of traffic.');
    const bySender = new Map<number, typeof flows>();
    for (const flow of flows) bySender.set(flow.from, [...(bySender.get(flow.from) ?? []), flow]);
    const edges = new Edges(source);
    const loads = new Map<number, number>();
    for (const own of bySender.values()) {
      const rates = own.map(({ pir = usual, por = pir, duty }) => [pir * duty, por * duty]);
      // A tile sends with the chance por in the cycle after a packet, and with pir in any other.
      const [first, again] = [0, 1].map((at) => Math.min(1, sum(rates.map((each) => each[at]))));
      const sending = first > 0 ? first / (1 - again + first) : 0;
      own.forEach(({ line, from, to }, at) => {
        const rate = (1 - sending) * rates[at][0] + sending * rates[at][1];
        edges.add(line, from, to, rate);
        // Receivers are counted apart from senders.
        if (from !== to)
          for (const end of [from, -1 - to]) loads.set(end, rate + (loads.get(end) ?? 0));
      });
    }
    const busiest = formatQuantity(Math.max(0, ...loads.values()), '', 3);
    const tiles = flows.reduce((most, { from, to }) => Math.max(most, from, to), 0) + 1;
    return edges.graph(numbered(tiles), [
      `Noxim's rates are steady weights here, and "rate" sets the load. For Noxim's own load, set it to ${busiest} times the flits of a packet.`,
      ...(flows.some(({ pir }) => pir === undefined)
        ? [`A line with no rate sends ${usual} packets a cycle.`]
        : []),
      ...(flows.some(({ isOnce }) => isOnce)
        ? ['A line with t_on but no t_period sends throughout.']
        : []),
    ]);
  },
});
