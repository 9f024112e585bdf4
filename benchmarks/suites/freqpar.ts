import {
  Cores,
  COUNTERS,
  Dvfs,
  emptyCounters,
  PowerMeter,
  PowerRating,
  Threads,
  type Level,
} from '@wattloom/contracts';
import { freqpar } from '@wattloom/freqpar';
import { definePlugin, MILLISECOND, Simulation, use } from '@wattloom/kernel';
import { map, NEVER } from 'rxjs';
import { medianCpuSeconds, type Figure } from '../measure.js';

const [CORES, THREADS_OF_AN_APP, DECISIONS] = [4096, 8, 200];
const LEVELS = [0.5, 0.75, 1].map((part) => ({
  frequency: part * 2e9,
  voltage: part,
  efficiency: 1,
}));
const ignore = () => undefined;

/** Sensors with fixed random rates and an actuator that does nothing, so that only the controller is timed. */
const board = definePlugin({
  name: 'board',
  role: 'model',
  provides: { cores: Cores, threads: Threads, dvfs: Dvfs, power: PowerMeter, rating: PowerRating },
  metrics: { 'app.*': { unit: '', description: '' } },
  start({ sim, random, report }) {
    const apps = Array.from({ length: CORES / THREADS_OF_AN_APP }, (_, app) => `${app}`);
    const all = Array.from({ length: CORES }, (_, core) => ({
      name: `${core}`,
      app: Math.floor(core / THREADS_OF_AN_APP),
      state: 'running' as const,
      core,
      pinned: false,
    }));
    const rates = emptyCounters(CORES);
    for (const name of COUNTERS) rates[name].set(all.map(() => random.uniform(1e6, 2e6)));
    const speeds = apps.flatMap((app) =>
      ['time', 'instructions'].map((key) => [`app.${app}.${key}`, 1]),
    );
    report(() => Object.fromEntries(speeds));

    function read(into = emptyCounters(CORES)) {
      const periods = sim.now / MILLISECOND;
      for (const name of COUNTERS) {
        const [counts, each] = [into[name], rates[name]];
        for (let core = 0; core < CORES; core++) counts[core] = each[core] * periods;
      }
      return into;
    }

    const budget = 2 * CORES;
    const meter = {
      budget,
      every: (period: number) =>
        sim.every(period).pipe(map(() => ({ watts: budget * random.uniform(0.99, 1.01), budget }))),
    };
    const busy = (_: number, { voltage }: Level) => 4 * voltage ** 3;
    return {
      cores: { count: CORES, read },
      threads: { apps, all, on: (core: number) => all[core] },
      dvfs: {
        domains: all.map(({ core }) => ({ cores: [core], levels: LEVELS })),
        domainOf: (core: number) => core,
        level: () => LEVELS.length - 1,
        ...{ set: ignore, step: ignore, stepAll: ignore, modulate: ignore, pause: ignore },
      },
      power: { ...meter, of: () => meter, perCore: () => NEVER },
      rating: { uncore: 0, idle: () => 0.2, gated: () => 0, busy, under: busy },
    };
  },
});

export default async function* (): AsyncIterable<Figure> {
  const simulation = new Simulation({
    duration: '10 s',
    models: [use(board)],
    controllers: [use(freqpar)],
  });
  const seconds = await medianCpuSeconds(
    () => simulation.runUntil(simulation.now + DECISIONS * MILLISECOND),
    9,
  );
  yield {
    name: 'one FreqPar decision at 4,096 cores',
    measured: seconds / DECISIONS,
    unit: 's',
    baseline: { name: 'the paper', value: 650e-6 },
    target: { atMost: 1 },
  };
}
