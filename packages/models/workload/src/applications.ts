import type { Application, Program } from '@wattloom/contracts';
import { InputError, isInputError, type OptionPath, type Random } from '@wattloom/kernel';
import type { AppOptions } from './app-options.js';
import { checkProgram } from './check-program.js';
import { PROFILES } from './profiles.js';
import type { Room } from './room.js';
import { scaled } from './scaled.js';
import { unroll, type Script } from './unroll.js';

/** Runs `work`, and puts `path` before the option path of any `InputError` from it. */
export function under<T>(path: OptionPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new InputError(error.message, [...path, ...(error.path ?? [])]);
  }
}

function refuseBeside(
  source: string,
  others: readonly (keyof AppOptions)[],
  options: AppOptions,
): void {
  const extra = others.find((key) => options[key] !== undefined);
  if (extra)
    throw new InputError(
      `an application with a ${source} takes its threads and phases from there.`,
      [extra],
    );
}

/** The script of an application that has no file. */
function scriptOf(options: AppOptions, random: Random): Script {
  const { profile, threads, phases, queues, pools } = options;
  if (profile) {
    refuseBeside('profile', ['phases', 'queues', 'pools'], options);
    if (Array.isArray(threads))
      throw new InputError('with a profile, give only the number of threads.', ['threads']);
    const { script, threads: usual } = PROFILES[profile];
    return script(threads ?? usual, random.fork('script'));
  }
  if (Array.isArray(threads)) {
    if (phases)
      throw new InputError('each thread of the list has its own phases, so leave these out.', [
        'phases',
      ]);
    const groups = threads.map(({ count, phases: own }, index) => ({
      count,
      phases: own,
      path: ['threads', index, 'phases'],
    }));
    return { groups, queues, pools };
  }
  if (!phases) throw new InputError('an application needs a file or phases, or a profile.', []);
  return { groups: [{ count: threads, phases, path: ['phases'] }], queues, pools };
}

/** One draw of an application's program. */
export function programOf(options: AppOptions, random: Random, room: Room): Program {
  const { file, profile, scale } = options;
  if (file) {
    refuseBeside('file', ['profile', 'threads', 'phases', 'queues', 'pools'], options);
    return scaled(file.data, scale);
  }
  const source = profile ? `${PROFILES[profile].description}.` : 'Spelt out in the platform.';
  const body = unroll(scriptOf(options, random), random, room);
  return scaled({ name: profile ?? 'app', origin: 'synthetic', source, ...body }, scale);
}

export function copiesOf(options: AppOptions, random: Random, room: Room): Application[] {
  const { arrival, repeat, copies, cores, waiting } = options;
  const draw = (copy: number) => programOf(options, random.fork(copy), room);
  const drawn = room.draws;
  const first = draw(0);
  const differ = options.profile !== undefined || room.draws > drawn;
  const size = first.threads.length;
  room.addThreads(size * copies);
  checkProgram(first);
  if (cores && cores.length !== size * copies) {
    throw new InputError(
      `give one core for each of the ${size * copies} threads, not ${cores.length}.`,
      ['cores'],
    );
  }
  return Array.from({ length: copies }, (_, copy) => ({
    ...(differ && copy > 0 ? draw(copy) : first),
    name: options.name ?? first.name,
    arrival,
    repeat: repeat === 'forever' ? Infinity : repeat,
    cores: cores?.slice(copy * size, (copy + 1) * size),
    spins: waiting === 'spin',
  }));
}

/** The second `sort` becomes `sort-2`, unless another application has that name. */
export function namedApart(apps: readonly Application[]): Application[] {
  const taken = new Set(apps.map(({ name }) => name));
  const counts = new Map<string, number>();
  return apps.map((app) => {
    let count = (counts.get(app.name) ?? 0) + 1;
    while (count > 1 && taken.has(`${app.name}-${count}`)) count++;
    counts.set(app.name, count);
    return count === 1 ? app : { ...app, name: `${app.name}-${count}` };
  });
}
