import { MAX_THREADS, ProgramFile, type Step } from '@wattloom/contracts';
import {
  defineImporter,
  END_OF_TIME,
  formatQuantity,
  fromSeconds,
  isInputError,
  parseQuantity,
  quantity,
  z,
  type Source,
  type Unit,
} from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { oneSpelling } from '../files/spellings.js';
import { readTable, type Row, type Table } from '../files/table.js';
import { ASSUMED_ACTIVITY } from './activity.js';
import { clockOf } from './clock.js';
import { missTime, phaseOf } from './counted.js';

const COLUMNS =
  'thread instructions cycles cpi ipc frequency memoryseconds l1misses l2misses branchmisses activity sleep barrier'.split(
    ' ',
  );
const EVENT = 'event';
const LARGEST = 1e18;

const options = z.object({
  frequency: quantity('Hz')
    .optional()
    .describe('The clock that the cycles were counted at, where no column gives it'),
  missTime,
});

const isHeader = (names: readonly string[]) =>
  names.includes('instructions') && !names.some((name) => /^\d/.test(name));

/** The fields of one row by their column's name. An empty one is absent. */
function fieldsOf(source: Source, table: Table, columns: readonly string[], row: Row) {
  const text = (name: string) => row.fields[columns.indexOf(name)] || undefined;
  const refuse = (fault: string) => faultIn(source, row.line, fault);
  if (row.fields.slice(columns.length).some(Boolean))
    throw refuse(`this row has ${row.fields.length} fields, but the header has ${columns.length}.`);
  function amount(name: string, unit?: Unit): number | undefined {
    const field = text(name);
    if (field === undefined) return undefined;
    let value: number;
    try {
      value =
        unit && /[sz]$/i.test(field)
          ? parseQuantity(field, unit)
          : table.number(row, columns.indexOf(name));
    } catch (error) {
      throw isInputError(error) && !error.message.startsWith(source.path)
        ? refuse(`${name} ${error.message}`)
        : error;
    }
    if (value === 0 || (value >= 1 / LARGEST && value <= LARGEST)) return value;
    throw refuse(`${name} cannot be ${field}.`);
  }
  return { text, amount, refuse };
}

function workOf(
  { amount, refuse }: ReturnType<typeof fieldsOf>,
  events: readonly string[],
  settings: z.output<typeof options>,
) {
  const instructions = amount('instructions');
  if (!instructions) return undefined;
  const cycles = amount('cycles') ?? instructions * (amount('cpi') ?? 1 / (amount('ipc') ?? NaN));
  if (!(cycles > 0 && cycles < Infinity))
    throw refuse('instructions need cycles, a cpi or an ipc of more than zero.');
  const frequency = amount('frequency', 'Hz') ?? settings.frequency;
  if (frequency !== undefined && frequency < 1e4)
    throw refuse(`a frequency of ${frequency} Hz is too low. Give hertz, or a unit as in "2 GHz".`);
  const [given, l2Misses] = [amount('memoryseconds', 's'), amount('l2misses')];
  if (given && !frequency)
    throw refuse('memory seconds need the frequency, as a column or an option.');
  if (given && frequency && given * frequency > cycles)
    throw refuse(`${formatQuantity(given, 's')} of memory time is more than these cycles take.`);
  const counted = {
    instructions,
    cycles,
    frequency: frequency ?? 1,
    memorySeconds: frequency ? (given ?? (l2Misses ?? 0) * settings.missTime) : 0,
    l1Misses: amount('l1misses'),
    l2Misses,
    mispredictions: amount('branchmisses'),
    events: events.map((name) => [name.slice(EVENT.length), amount(name) ?? 0] as const),
  };
  const phase = phaseOf(counted, given === undefined ? undefined : 0);
  const activity = amount('activity') ?? phase.activity;
  if (activity > 10) throw refuse(`an activity of ${activity} is too high: 1 is the whole core.`);
  return { phase: { ...phase, activity }, frequency: frequency ?? NaN };
}

export const csv = defineImporter({
  name: 'csv',
  description: 'a table with a phase in each row, and the columns instructions and cycles',
  kind: ProgramFile,
  options,
  recognises: (source) =>
    !source.isFolder &&
    /instructions/i.test(source.head()) &&
    readTable(source, isHeader).columns !== undefined,
  read(source, settings) {
    const table = readTable(source, isHeader);
    const { columns } = table;
    if (!columns)
      throw faultIn(source, undefined, 'it has no header with the column "instructions".');
    const events = columns.filter((name) => name.startsWith(EVENT) && name !== EVENT);
    const owner = ['thread', 'core'].find((name) => columns.includes(name));
    const threads = new Map<string, Step[]>();
    const parties = new Map<string, Set<Step[]>>();
    const checkThread = oneSpelling(source);
    const work = [];
    for (const row of table.rows()) {
      const fields = fieldsOf(source, table, columns, row);
      if (!['instructions', 'sleep', 'barrier'].some(fields.text)) continue;
      const name = owner === undefined ? '' : fields.text(owner);
      if (name === undefined) throw fields.refuse(`this row names no ${owner}.`);
      checkThread(name, row.line);
      const steps = threads.get(name) ?? [];
      if (threads.set(name, steps).size > MAX_THREADS)
        throw fields.refuse(`the limit is ${MAX_THREADS} threads.`);
      const done = workOf(fields, events, settings);
      if (done) {
        work.push(done);
        steps.push(done.phase);
      }
      const [time, barrier] = [
        fromSeconds(fields.amount('sleep', 's') ?? 0),
        fields.text('barrier')?.toLowerCase(),
      ];
      if (time > END_OF_TIME) throw fields.refuse('a sleep must be under 9,007 s.');
      if (time > 0) steps.push({ kind: 'sleep', time });
      if (barrier === undefined) continue;
      steps.push({ kind: 'barrier', name: barrier, count: 0 });
      parties.set(barrier, (parties.get(barrier) ?? new Set<Step[]>()).add(steps));
    }
    if (work.length === 0)
      throw faultIn(source, undefined, 'no row has instructions, so there is no workload.');
    const lonely = [...parties].find(([, members]) => members.size === 1);
    if (lonely && threads.size > 1)
      throw faultIn(
        source,
        undefined,
        `only one thread names the barrier "${lonely[0]}", so nobody meets it there.`,
      );
    const counted = (step: Step) =>
      step.kind === 'barrier' ? { ...step, count: parties.get(step.name)?.size ?? 1 } : step;
    const clock = clockOf([{ work }]) || undefined;
    const unread = columns.filter(
      (name) => name && ![...COLUMNS, 'core', ...events].includes(name),
    );
    const assumed = [];
    if (!columns.includes('memoryseconds'))
      assumed.push(
        clock && columns.includes('l2misses')
          ? `Memory time is ${formatQuantity(settings.missTime, 's')} for each miss in the L2.`
          : 'Memory time is zero, since that needs memory seconds or L2 misses, and the frequency.',
      );
    if (!columns.includes('activity')) assumed.push(ASSUMED_ACTIVITY);
    if (unread.length > 0) assumed.push(`These columns are not read: ${unread.join(', ')}.`);
    return {
      data: {
        name: source.name.replace(/\.(csv|tsv|txt)$/i, ''),
        origin: 'imported' as const,
        source: 'Imported from a table.',
        threads: [...threads]
          .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
          .map(([, steps]) => ({ steps: steps.map(counted) })),
      },
      clock,
      found: [
        `${work.length} phases and ${parties.size} barriers.`,
        ...(owner
          ? [
              `Threads: ${[...threads.keys()].slice(0, 16).join(', ')}${threads.size > 16 ? ', …' : '.'}`,
            ]
          : []),
      ],
      assumed,
    };
  },
});
