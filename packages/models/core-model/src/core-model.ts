import {
  Admission,
  BestCaseWanted,
  CoreGating,
  CoreOracle,
  Cores,
  CoreSpeeds,
  Jobs,
  Levels,
  MemoryPort,
  Placement,
  Silicon,
  StackCounters,
  SyncSensor,
  THREAD_STATES,
  Threads,
  Variation,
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
  sum,
} from '@wattloom/kernel';
import { Chip } from './chip.js';
import { bandwidthWarning, checkLaws } from './final-checks.js';
import { followJobs, JOB_METRICS, JOB_SIGNALS } from './job-findings.js';
import { options } from './options.js';
import { servicesOf } from './services.js';
import type { ThreadRun } from './thread-run.js';

/** `from` is the end of the warm-up, once that has come. */
function metricsOf(chip: Chip, now: Time, from: Time) {
  const apps = chip.fixed.flatMap(({ app, threads, finishedAt }) => {
    const began = Math.max(from, app.arrival + (app.offset ?? 0));
    const seconds = toSeconds(Math.max(0, (finishedAt ?? now) - began));
    const isCut = finishedAt === undefined && app.repeat < Infinity && app.arrival > 0;
    return Object.entries({
      instructions: sum(threads.map((thread) => chip.retired(thread))),
      [isCut ? 'elapsed' : 'time']: app.arrival <= now ? seconds : undefined,
      finished: Number(finishedAt !== undefined),
    }).map(([key, value]) => [`app.${app.name}.${key}`, value]);
  });
  return {
    instructions: chip.instructions(),
    'cores.utilisation':
      now > 0 ? sum(chip.read().busyTime) / toSeconds(now) / chip.cores.length : 0,
    'cores.migrations': chip.scheduler.migrations,
    'cores.spinning': chip.runs.some(({ app }) => app.spins)
      ? chip.instructions('spun')
      : undefined,
    ...Object.fromEntries(apps),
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
  onEnd(() => {
    const used = chip.threads.filter(
      ({ app, job }) => app < chip.fixed.length || job !== undefined,
    );
    if (used.length === names.length) progress.setAll(used.map((each) => chip.retired(each)));
    else for (const thread of used) progress.set(chip.retired(thread), thread.index);
  });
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
    jobs: Jobs,
    admission: Admission,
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
      description: 'Instructions spent in busy waits. The metric `instructions` leaves them out',
    },
    'app.*.instructions': { unit: '', description: 'Instructions of one application' },
    'app.*.warmup': {
      unit: '',
      warmup: 'own',
      description: "An application's instructions during the platform's warm-up, if there is one",
    },
    'app.*.time': {
      unit: 's',
      warmup: 'own',
      description:
        "An application's time from its arrival to its end. It counts to the end of the run if the application repeats forever, or began at time 0 and did not finish",
    },
    'app.*.elapsed': {
      unit: 's',
      warmup: 'own',
      description:
        'For an application that arrived after time 0 and did not finish, the time from its arrival to the end of the run. It then has no `app.*.time`',
    },
    'app.*.finished': {
      unit: '',
      warmup: 'own',
      description: '1 if the application finished, and otherwise 0',
    },
    ...JOB_METRICS,
  }),
  signals: {
    ...JOB_SIGNALS,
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
  replaces: ['fpga-mpsoc-fifo'],
  ignores: ({ configurations }, has) => [
    has(Levels) && { options: ['frequency', 'voltage'], since: 'dvfs gives the levels' },
    !configurations && { options: ['reconfiguration'], since: 'the cores have no configurations' },
  ],
  start(context, settings) {
    const { sim, bus, workload, variation, report } = context;
    const apps = workload?.apps ?? [];
    const endless = apps.find(({ repeat }) => repeat === Infinity);
    if (endless && sim.duration === undefined) {
      throw new InputError(
        `${endless.name} repeats forever, so the platform needs a duration, such as "duration: 100 ms".`,
      );
    }
    if (workload?.jobs?.count === Infinity && sim.duration === undefined)
      throw new InputError(
        'jobs arrive forever, so give them a count, or the platform a duration such as "duration: 1 s".',
      );
    const chip = new Chip(workload ?? { apps }, settings, sim, bus, variation);
    if (workload?.jobs) followJobs(chip, context);
    traceThreads(chip, context);
    let [early, from] = [{}, 0];
    sim.afterWarmup(() => {
      from = sim.now;
      const done = chip.fixed.map(({ app, threads }) => [
        `app.${app.name}.warmup`,
        sum(threads.map((thread) => chip.retired(thread))),
      ]);
      early = Object.fromEntries(done);
    });
    report(() => ({ ...metricsOf(chip, sim.now, from), ...early }));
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
    return servicesOf(chip, sim);
  },
});
