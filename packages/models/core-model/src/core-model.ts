import {
  BestCaseWanted,
  CoreGating,
  CoreOracle,
  Cores,
  CoreSpeeds,
  MemoryPort,
  Placement,
  Variation,
  Silicon,
  StackCounters,
  SyncSensor,
  THREAD_STATES,
  Threads,
  Workload,
} from '@wattloom/contracts';
import {
  definePlugin,
  InputError,
  optional,
  toSeconds,
  withWarmup,
  type PluginContext,
  type Time,
} from '@wattloom/kernel';
import { Chip } from './chip.js';
import { bandwidthWarning, checkLaws } from './doubts.js';
import { options } from './options.js';
import { servicesOf } from './services.js';
import type { ThreadRun } from './thread-run.js';

const sum = (values: Iterable<number>) => [...values].reduce((a, b) => a + b, 0);

function metricsOf(chip: Chip, now: Time) {
  const apps = chip.runs.map(({ app, threads, finishedAt }) => ({
    name: app.name,
    instructions: sum(threads.map((thread) => chip.retired(thread))),
    time: toSeconds(Math.max(0, (finishedAt ?? now) - app.arrival - (app.offset ?? 0))),
    finished: Number(finishedAt !== undefined),
  }));
  return {
    instructions: sum(apps.map((app) => app.instructions)),
    'cores.utilisation':
      now > 0 ? sum(chip.read().busyTime) / toSeconds(now) / chip.cores.length : 0,
    'cores.migrations': chip.scheduler.migrations,
    'cores.spinning': chip.runs.some(({ app }) => app.spins)
      ? sum(chip.threads.map((thread) => chip.spun(thread)))
      : undefined,
    ...Object.fromEntries(
      apps.flatMap(({ name, ...figures }) =>
        Object.entries(figures).map(([key, value]) => [`app.${name}.${key}`, value]),
      ),
    ),
  };
}

function traceThreads(
  chip: Chip,
  { signal, onEnd }: Pick<PluginContext, 'signal' | 'onEnd'>,
): void {
  const names = chip.threads.map(({ name }) => name);
  const [states, places, progress] = ['state', 'core', 'instructions'].map((name) =>
    signal(`thread.${name}`, names),
  );
  const last = chip.threads.map((): Pick<ThreadRun, 'state' | 'core'> => ({
    state: 'pending',
    core: undefined,
  }));
  chip.threadChanged = (thread) => {
    if (!progress.heard) return;
    const { index, state, core } = thread;
    if (state !== last[index].state) states.set(THREAD_STATES.indexOf(state), index);
    if (core !== last[index].core && core !== undefined) places.set(core, index);
    progress.set(chip.retired(thread), index);
    last[index] = { state, core };
  };
  onEnd(() => progress.setAll(chip.threads.map((thread) => chip.retired(thread))));
}

export const coreModel = definePlugin({
  name: 'core-model',
  role: 'model',
  description: "Cores that run the workload's threads, with counters, time sharing and gating",
  options,
  needs: { workload: optional(Workload), variation: optional(Variation) },
  provides: {
    cores: Cores,
    speeds: CoreSpeeds,
    silicon: Silicon,
    threads: Threads,
    placement: Placement,
    gating: CoreGating,
    memory: MemoryPort,
    stacks: StackCounters,
    sync: SyncSensor,
    oracle: CoreOracle,
  },
  metrics: withWarmup('total', {
    instructions: { unit: '', description: 'Instructions of all applications' },
    'cores.utilisation': {
      unit: '%',
      warmup: 'mean',
      description: 'The share of the time that a core ran a thread, on average',
    },
    'cores.migrations': { unit: '', description: 'Moves of a thread to another core' },
    'cores.spinning': {
      unit: '',
      description: 'Instructions of busy waits, which `instructions` leaves out',
    },
    'app.*.instructions': { unit: '', description: 'Instructions of one application' },
    'app.*.warmup': {
      unit: '',
      warmup: 'own',
      description: "Its instructions in the platform's warm-up, if there is one",
    },
    'app.*.time': { unit: 's', description: "From its arrival to its end, or to the run's" },
    'app.*.finished': {
      unit: '',
      warmup: 'own',
      description: '1 if it reached its end, and otherwise 0',
    },
  }),
  signals: {
    'thread.state': {
      unit: '',
      per: 'thread',
      description: THREAD_STATES.map((state, code) => `${code} ${state}`).join(', '),
    },
    'thread.core': { unit: '', per: 'thread', description: 'The core that it is on' },
    'thread.instructions': {
      unit: '',
      per: 'thread',
      description: 'Instructions so far, at each change of phase or state',
    },
  },
  start(context, settings) {
    const { sim, bus, workload, variation, report } = context;
    const apps = workload?.apps ?? [];
    const endless = apps.find(({ repeat }) => repeat === Infinity);
    if (endless && sim.duration === undefined) {
      throw new InputError(
        `${endless.name} repeats forever, so the platform needs a duration, such as "duration: 100 ms".`,
      );
    }
    const chip = new Chip(apps, settings, sim, bus, variation);
    traceThreads(chip, context);
    let early = {};
    sim.afterWarmup(() => {
      const done = chip.runs.map(({ app, threads }) => [
        `app.${app.name}.warmup`,
        sum(threads.map((thread) => chip.retired(thread))),
      ]);
      early = Object.fromEntries(done);
    });
    report(() => ({ ...metricsOf(chip, sim.now), ...early }));
    context.onEnd(() => {
      checkLaws(chip, sim.now);
      const warning = bandwidthWarning(chip, sim.now);
      if (warning) context.warn(warning);
    });
    if (Object.values(settings.synchronisation).some((time) => time > 0))
      bus
        .on(BestCaseWanted)
        .subscribe((cases) =>
          cases.push({ plugin: 'core-model', ignores: 'the time that synchronising takes' }),
        );
    chip.start();
    return servicesOf(chip);
  },
});
