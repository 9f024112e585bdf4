import type { Arrival, JobRow, JobStream } from '@wattloom/contracts';
import { fromSeconds, InputError, suggest, type Random } from '@wattloom/kernel';
import { copiesOf, namedApart, programOf, under } from './applications.js';
import { arrivalTimes, pick } from './arrivals.js';
import type { JobOptions } from './job-options.js';
import { Room } from './room.js';

const USUAL_BURST = 4;

function tableOf({ table, count, rate }: JobOptions, names: readonly string[]): JobRow[] {
  if (!table) throw new InputError('give the jobs as a list or as a file.', ['table']);
  if (rate !== undefined)
    throw new InputError('the table gives the times, so leave this out.', ['rate']);
  const rows = Array.isArray(table) ? table : table.data;
  if (count !== undefined && count > rows.length)
    throw new InputError(`the table has only ${rows.length} jobs.`, ['count']);
  const stranger = rows.find(({ app }) => app !== undefined && !names.includes(app))?.app;
  if (stranger !== undefined)
    throw new InputError(`"${stranger}" is not in the mix. ${suggest(stranger, names)}`, ['table']);
  return rows.toSorted((a, b) => a.time - b.time);
}

/** How many jobs there are, and a function that lists them from the first on. */
function rowsOf(options: JobOptions, names: readonly string[], random: Random) {
  const { table, arrivals = table ? 'table' : 'poisson', rate, burst, count } = options;
  if (burst !== undefined && arrivals !== 'bursty')
    throw new InputError('this is only for "arrivals: bursty".', ['burst']);
  if (arrivals === 'table') {
    const rows = tableOf(options, names);
    return { count: count ?? rows.length, rows: (): Iterable<JobRow> => rows };
  }
  if (table) throw new InputError(`${arrivals} arrivals take no table.`, ['table']);
  if (rate === undefined)
    throw new InputError('give the rate at which jobs arrive, such as "rate: 100 Hz".', []);
  return {
    count: count ?? Infinity,
    *rows(): Iterable<JobRow> {
      for (const time of arrivalTimes(arrivals, rate, burst ?? USUAL_BURST, random.fork('times')))
        yield { time };
    },
  };
}

/** Each job draws its work from a stream of its own number, so the order of their starts changes none. */
export function jobStreamOf(options: JobOptions, random: Random, room: Room): JobStream {
  const written = options.mix.map((kind) => ({ ...kind, arrival: 0, copies: 1 }));
  const varies: boolean[] = [];
  const examples = written.map((kind, index) => {
    const drawn = room.draws;
    const [app] = under(['mix', index], () => copiesOf(kind, random.fork(`mix ${index}`), room));
    varies.push(kind.profile !== undefined || room.draws > drawn);
    return app;
  });
  const mix = namedApart(examples);
  const names = mix.map(({ name }) => name);
  const weights = written.map(({ weight }) => weight);
  const { count, rows } = rowsOf(options, names, random);
  return {
    mix,
    count,
    slots: options.slots,
    *arrivals(): Generator<Arrival, undefined> {
      const kinds = random.fork('kinds');
      let left = count;
      for (const { time, app, deadline, priority } of rows()) {
        if (left-- === 0) return;
        const kind = app === undefined ? pick(weights, kinds) : names.indexOf(app);
        const [usual, arrival] = [written[kind], fromSeconds(time)];
        const span = deadline === undefined ? usual.deadline : fromSeconds(deadline);
        yield {
          kind,
          arrival,
          deadline: arrival + (span ?? options.deadline ?? Infinity),
          priority: priority ?? usual.priority,
        };
      }
    },
    draw: (kind, job) =>
      varies[kind] ? programOf(written[kind], random.fork(job), new Room()) : mix[kind],
  };
}
