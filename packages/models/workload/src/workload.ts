import {
  MAX_THREADS,
  takesTime,
  Workload,
  type Application,
  type Program,
} from '@wattloom/contracts';
import { definePlugin, InputError, z, type OptionPath } from '@wattloom/kernel';
import { appOptions, type AppOptions } from './app-options.js';

function programOf({ file, threads, phases }: AppOptions, path: OptionPath): Program {
  if (file) {
    if (threads || phases)
      throw new InputError('an application with a file takes its threads and phases from there.', [
        ...path,
        threads ? 'threads' : 'phases',
      ]);
    return file.data;
  }
  const head = { name: 'app', origin: 'synthetic', source: 'Spelt out in the platform.' } as const;
  if (Array.isArray(threads)) {
    if (phases)
      throw new InputError('each thread of the list has its own phases, so leave these out.', [
        ...path,
        'phases',
      ]);
    return { ...head, threads: threads.map((thread) => ({ steps: thread.phases })) };
  }
  if (!phases) throw new InputError('an application needs a file or phases.', path);
  return { ...head, threads: Array.from({ length: threads ?? 1 }, () => ({ steps: phases })) };
}

function copiesOf(options: AppOptions, path: OptionPath): Application[] {
  const { arrival, repeat, copies, cores } = options;
  const program = programOf(options, path);
  const size = program.threads.length;
  if (!program.threads.some(takesTime))
    throw new InputError('this application holds no work.', path);
  if (cores && cores.length !== size * copies) {
    throw new InputError(
      `give one core for each of the ${size * copies} threads, not ${cores.length}.`,
      [...path, 'cores'],
    );
  }
  return Array.from({ length: copies }, (_, copy) => ({
    ...program,
    name: options.name ?? program.name,
    arrival,
    repeat: repeat === 'forever' ? Infinity : repeat,
    cores: cores?.slice(copy * size, (copy + 1) * size),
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
  description: 'The applications that a chip runs, from files or spelt out',
  options: z.object({ apps: z.array(appOptions).default([]).describe('The applications') }),
  provides: { workload: Workload },
  start(_, options) {
    let threads = 0;
    const apps = options.apps.flatMap((app, index) => {
      const copies = copiesOf(app, ['apps', index]);
      threads += copies.length * copies[0].threads.length;
      if (threads > MAX_THREADS)
        throw new InputError(`this makes ${threads} threads, and the limit is ${MAX_THREADS}.`, [
          'apps',
          index,
        ]);
      return copies;
    });
    return { workload: { apps: namedApart(apps) } };
  },
});
