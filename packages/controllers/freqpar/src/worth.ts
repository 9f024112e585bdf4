import { appSpeed, Cores, Threads, type Jobs } from '@wattloom/contracts';
import {
  definePlugin,
  InputError,
  suggest,
  toSeconds,
  use,
  type ProfilingOracle,
  type Time,
} from '@wattloom/kernel';

/** With a core for each thread, an application has as many cores as threads. */
function speedsOnOwnCores({ apps, all }: Threads, oracle: ProfilingOracle): number[] {
  const sizes = apps.map(() => 0);
  // A thread that has finished at time 0 is an empty column of an imported run.
  for (const { app, state } of all) if (state !== 'finished') sizes[app]++;
  const metrics = oracle.speeds?.() ?? oracle.fullSpeed();
  return apps.map((name, app) => (appSpeed(metrics, name) ?? 0) / sizes[app]);
}

/** Where threads take turns, the profiling run also counts the cores that host each application. */
function speedsOnSharedCores({ apps }: Threads, oracle: ProfilingOracle, period: Time): number[] {
  const seconds = apps.map(() => 0);
  const census = definePlugin({
    name: 'freqpar',
    needs: { threads: Threads, cores: Cores },
    start({ sim, threads, cores }) {
      sim.every(period, Math.ceil(period / 2)).subscribe(() => {
        for (let core = 0; core < cores.count; core++) {
          const host = threads.on(core);
          if (host) seconds[host.app] += toSeconds(period);
        }
      });
    },
  });
  const metrics = oracle.run([use(census)]);
  return apps.map(
    (name, app) => metrics[`app.${name}.instructions`] / Math.max(seconds[app], toSeconds(period)),
  );
}

/** Each application's weight over the speed of one of its cores in a profiling run (section 4.1.2). */
export function worthOf(
  chip: { threads: Threads; cores: Cores; oracle: ProfilingOracle; jobs?: Jobs },
  weights: Readonly<Record<string, number>>,
  period: Time,
): number[] {
  const { threads, cores, oracle, jobs } = chip;
  const { all, slots = [] } = threads;
  // A slot stands for the application of the mix whose jobs it holds.
  const fixed = threads.apps.length - slots.length;
  const apps = threads.apps.map((name, app) => jobs?.kinds[slots[app - fixed]] ?? name);
  const unknown = Object.keys(weights).find((name) => !apps.includes(name));
  if (unknown !== undefined)
    throw new InputError(`there is no such application. ${suggest(unknown, apps)}`, [
      'weights',
      unknown,
    ]);
  if (new Set(apps).size < 2) return apps.map(() => 1);
  const speeds =
    all.filter(({ app, state }) => app < fixed && state !== 'finished').length > cores.count
      ? speedsOnSharedCores(threads, oracle, period)
      : speedsOnOwnCores(threads, oracle);
  for (let app = fixed; app < apps.length; app++)
    speeds[app] = oracle.fullSpeed()[`job.${apps[app]}.speed`];
  return apps.map((name, app) =>
    speeds[app] ? (Object.hasOwn(weights, name) ? weights[name] : 1) / speeds[app] : 0,
  );
}
