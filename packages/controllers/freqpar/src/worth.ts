import { appSpeed, Cores, Threads } from '@wattloom/contracts';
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
  { threads, cores, oracle }: { threads: Threads; cores: Cores; oracle: ProfilingOracle },
  weights: Readonly<Record<string, number>>,
  period: Time,
): number[] {
  const { apps, all } = threads;
  const unknown = Object.keys(weights).find((name) => !apps.includes(name));
  if (unknown !== undefined)
    throw new InputError(`there is no such application. ${suggest(unknown, apps)}`, [
      'weights',
      unknown,
    ]);
  if (apps.length < 2) return apps.map(() => 1);
  const speeds =
    all.filter(({ state }) => state !== 'finished').length > cores.count
      ? speedsOnSharedCores(threads, oracle, period)
      : speedsOnOwnCores(threads, oracle);
  return apps.map((name, app) =>
    speeds[app] ? (Object.hasOwn(weights, name) ? weights[name] : 1) / speeds[app] : 0,
  );
}
