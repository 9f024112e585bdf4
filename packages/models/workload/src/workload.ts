import { Workload, type Application, type Program } from '@wattloom/contracts';
import { definePlugin, duration, InputError, isInputError, z, type Random } from '@wattloom/kernel';
import { appOptions, type AppOptions } from './app-options.js';
import { checkProgram } from './check-program.js';
import { PROFILES } from './profiles.js';
import { Room } from './room.js';
import { scaled } from './scaled.js';
import { staggered } from './stagger.js';
import { unroll } from './unroll.js';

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

function programOf(options: AppOptions, random: Random, room: Room): Program {
  const { file, profile, threads, phases } = options;
  if (file) {
    refuseBeside('file', ['profile', 'threads', 'phases', 'queues', 'pools'], options);
    return file.data;
  }
  if (profile) {
    refuseBeside('profile', ['phases', 'queues', 'pools'], options);
    if (Array.isArray(threads))
      throw new InputError('with a profile, give only the number of threads.', ['threads']);
    const { description, script, threads: usual } = PROFILES[profile];
    const head = { name: profile, origin: 'synthetic', source: `${description}.` } as const;
    return { ...head, ...unroll(script(threads ?? usual, random.fork('script')), random, room) };
  }
  const head = { name: 'app', origin: 'synthetic', source: 'Spelt out in the platform.' } as const;
  if (Array.isArray(threads)) {
    if (phases)
      throw new InputError('each thread of the list has its own phases, so leave these out.', [
        'phases',
      ]);
    const groups = threads.map((group, index) => ({
      ...group,
      path: ['threads', index, 'phases'],
    }));
    return { ...head, ...unroll({ ...options, groups }, random, room) };
  }
  if (!phases) throw new InputError('an application needs a file or phases, or a profile.', []);
  const groups = [{ count: threads, phases, path: ['phases'] }];
  return { ...head, ...unroll({ ...options, groups }, random, room) };
}

function copiesOf(options: AppOptions, random: Random, room: Room): Application[] {
  const { arrival, repeat, copies, cores, scale, waiting } = options;
  const draw = (copy: number) => scaled(programOf(options, random.fork(copy), room), scale);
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
function namedApart(apps: readonly Application[]): Application[] {
  const taken = new Set(apps.map(({ name }) => name));
  const counts = new Map<string, number>();
  return apps.map((app) => {
    let count = (counts.get(app.name) ?? 0) + 1;
    while (count > 1 && taken.has(`${app.name}-${count}`)) count++;
    counts.set(app.name, count);
    return count === 1 ? app : { ...app, name: `${app.name}-${count}` };
  });
}

export const workload = definePlugin({
  name: 'workload',
  role: 'model',
  description: 'The applications that a chip runs, from files, from profiles or spelt out',
  options: z.object({
    apps: z.array(appOptions).default([]).describe('The applications'),
    stagger: z
      .union([z.boolean(), duration()])
      .optional()
      .describe(
        'Starts each application after a random offset of up to this long, so that seeds differ. With true, that is 1 ms, or 2% of a short application',
      ),
  }),
  provides: { workload: Workload },
  start({ random, warn }, options) {
    const room = new Room();
    const apps = options.apps.flatMap((app, index) => {
      try {
        return copiesOf(app, random.fork(index), room);
      } catch (error) {
        if (!isInputError(error)) throw error;
        throw new InputError(error.message, ['apps', index, ...(error.path ?? [])]);
      }
    });
    for (const { name, warnings = [] } of apps)
      for (const warning of warnings) warn(`${name}: ${warning}`);
    const started = options.stagger
      ? staggered(apps, options.stagger, random.fork('stagger'))
      : apps;
    return { workload: { apps: namedApart(started) } };
  },
});
