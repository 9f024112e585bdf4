import { MAX_THREADS, ProgramFile, type Step } from '@wattloom/contracts';
import {
  defineImporter,
  END_OF_TIME,
  formatQuantity,
  fromSeconds,
  quantity,
  z,
} from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { hertz, noNotes } from '../../files/notes.js';
import { inNaturalOrder, oneSpelling } from '../../files/spellings.js';
import { readTable } from '../../files/table.js';
import { ASSUMED_ACTIVITY } from '../activity.js';
import { clockOf } from '../clock.js';
import { cutsIn, missTime } from '../counted.js';
import { doubtsOf } from '../doubts.js';
import { agreementChecker } from './agreement.js';
import { columnsOf, isHeader, type Columns } from './columns.js';
import { withHeader } from './remarked-header.js';
import { fieldsOf, idleIn, workOf, type RowWork } from './rows.js';

const options = z.object({
  frequency: quantity('Hz')
    .optional()
    .describe('The clock that the cycles were counted at, where no column gives it'),
  missTime,
});

function assumptionsOf(
  { roles }: Columns,
  clock: number | undefined,
  isStated: boolean,
  perMiss: number,
) {
  const misses = roles.get('llcmisses') ?? roles.get('l2misses');
  const assumed = [];
  if (!roles.has('memoryseconds'))
    assumed.push(
      clock && misses
        ? `Memory time is ${formatQuantity(perMiss, 's')} for each miss in the column "${misses.written}".`
        : 'Memory time is zero, since that needs memory seconds or L2 misses, and the frequency.',
    );
  if (clock && !isStated)
    assumed.push(`The clock is each row's cycles over its duration, ${hertz(clock)} in all.`);
  if (isStated && roles.has('duration') && !roles.has('sleep'))
    assumed.push('What the cycles leave of a duration is idle time, which no clock shortens.');
  if (!roles.has('activity')) assumed.push(ASSUMED_ACTIVITY);
  return assumed;
}

export const csv = defineImporter({
  name: 'csv',
  description: 'a table with a phase in each row, and the columns instructions and cycles',
  kind: ProgramFile,
  options,
  recognises: (source) =>
    !source.isFolder &&
    /inst/i.test(source.head()) &&
    !/"counter-value"/.test(source.head()) &&
    readTable(withHeader(source), isHeader).columns !== undefined,
  read(source, settings) {
    const refuse = (fault: string) => faultIn(source, undefined, fault);
    const table = readTable(withHeader(source), isHeader);
    const notes = noNotes();
    const columns = columnsOf((table.columns && table.above) ?? [], notes);
    if (!columns.roles.has('instructions'))
      throw refuse('it has no header with the column "instructions".');
    const owner = (['thread', 'core'] as const).find((role) => columns.roles.has(role));
    const threads = new Map<string, Step[]>();
    const parties = new Map<string, Set<Step[]>>();
    const [checkThread, agreement] = [oneSpelling(source), agreementChecker()];
    const work: RowWork[] = [];
    for (const row of table.rows()) {
      const fields = fieldsOf(source, table, columns, row);
      const name = owner === undefined ? '' : fields.text(owner);
      const hasTime = name !== undefined && (['duration', 'cycles'] as const).some(fields.text);
      if (!hasTime && !(['instructions', 'sleep', 'barrier'] as const).some(fields.text)) continue;
      if (name === undefined) throw fields.refuse(`this row names no ${owner}.`);
      checkThread(name, row.line);
      const steps = threads.get(name) ?? [];
      if (threads.set(name, steps).size > MAX_THREADS)
        throw fields.refuse(`the limit is ${MAX_THREADS} threads.`);
      const done = workOf(fields, columns, settings);
      if (done) {
        work.push(done);
        steps.push(done.phase);
      }
      const sleep = fields.amount('sleep') ?? idleIn(fields, columns, done);
      if (done) agreement.add(fields, name, done, sleep);
      else if (sleep === 0) agreement.addEmpty(fields);
      const time = fromSeconds(sleep);
      if (time > END_OF_TIME) throw fields.refuse('a sleep must be under 9,007 s.');
      if (time > 0) steps.push({ kind: 'sleep', time });
      const barrier = fields.text('barrier')?.toLowerCase();
      if (barrier === undefined) continue;
      steps.push({ kind: 'barrier', name: barrier, count: 0 });
      parties.set(barrier, (parties.get(barrier) ?? new Set<Step[]>()).add(steps));
    }
    if (work.length === 0) throw refuse('no row has instructions, so there is no workload.');
    const lonely = [...parties].find(([, members]) => members.size === 1);
    if (lonely && threads.size > 1)
      throw refuse(
        `only one thread names the barrier "${lonely[0]}", but a barrier needs at least two.`,
      );
    const counted = (step: Step) =>
      step.kind === 'barrier' ? { ...step, count: parties.get(step.name)?.size ?? 1 } : step;
    const clock = clockOf([{ work }]) || undefined;
    const isStated = columns.roles.has('frequency') || settings.frequency !== undefined;
    const names = [...threads.keys()];
    return {
      data: {
        name: source.name.replace(/\.(csv|tsv|txt)$/i, ''),
        origin: 'imported' as const,
        source: 'Imported from a table.',
        threads: [...threads]
          .sort(([a], [b]) => inNaturalOrder(a, b))
          .map(([, steps]) => ({ steps: steps.map(counted) })),
      },
      clock,
      found: [
        `${work.length} phases and ${parties.size} barriers.`,
        ...(owner
          ? [`Threads: ${names.slice(0, 16).join(', ')}${names.length > 16 ? ', …' : '.'}`]
          : []),
      ],
      assumed: [
        ...assumptionsOf(columns, clock, isStated, settings.missTime),
        ...(columns.roles.has('memoryseconds') ? [] : cutsIn(work)),
        ...notes.assumed,
      ],
      warnings: [
        ...notes.warnings,
        ...agreement.warnings(),
        ...doubtsOf(source, [{ work }], { isStated }),
      ],
    };
  },
});
