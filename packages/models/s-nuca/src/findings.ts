import { toSeconds, withWarmup, type PluginContext, type Time, sum } from '@wattloom/kernel';
import type { CacheRun, Parts } from './cache-run.js';

export const metrics = withWarmup('own', {
  'cache.accesses': { unit: '', description: 'Accesses to single lines that reached the cache' },
  'cache.misses': { unit: '', description: 'Accesses that missed, and went to memory' },
  'cache.misses.ratio': { unit: '%', description: 'Misses divided by accesses' },
  'cache.references': { unit: '', warmup: 'total', description: 'Accesses before the L1 filters' },
  'cache.writebacks': {
    unit: '',
    warmup: 'total',
    description: 'Dirty lines that were written to memory',
  },
  'cache.flushed': {
    unit: '',
    warmup: 'total',
    description: 'Dirty lines that were written back because banks were gated or reassigned',
  },
  'cache.latency.mean': {
    unit: 's',
    description: 'The mean time from a request to its answer, including misses',
  },
  'cache.banks.mean': { unit: '', warmup: 'mean', description: 'Powered banks, on average' },
  'cache.energy': {
    unit: 'J',
    warmup: 'total',
    description: "The banks' leakage and dynamic energy",
  },
  'cache.power.mean': { unit: 'W', warmup: 'mean', description: "The cache's mean power" },
  'cache.core.*.accesses': { unit: '', description: 'The accesses of one core' },
  'cache.core.*.misses': { unit: '', description: 'The misses of one core' },
  'cache.core.*.latency': { unit: 's', description: 'The mean latency of one core' },
});

export const signals = {
  'cache.power': { unit: 'W', shape: 'mean', description: "The cache's power" },
  'cache.latency': {
    unit: 's',
    shape: 'mean',
    per: 'core',
    description: "Each core's mean latency, or 0 without accesses",
  },
  'cache.banks': { unit: '', per: 'core', description: 'How many banks each core can use' },
  'cache.owner': {
    unit: '',
    per: 'bank',
    description:
      'Who owns a bank: 0 if it is gated, and otherwise 1 plus the first core of its partition',
  },
} as const;

const over = (amount: number, count: number) => (count > 0 ? amount / count : undefined);

/** The counts of each core that ratios are taken of. */
export const countsOf = ({ totals: { accesses, misses, waited } }: CacheRun): Float64Array[] =>
  [accesses, misses, waited].map((counts) => counts.slice());

/** `before` are the counts at the end of a warm-up. */
export function metricsOf(run: CacheRun, { energy }: Parts, now: Time, before?: Float64Array[]) {
  const [{ references, writeBacks }, { flushed }] = [run.totals, run];
  const [accesses, misses, waited] = countsOf(run).map((counts, kind) =>
    counts.map((count, core) => count - (before?.[kind][core] ?? 0)),
  );
  const perCore = [...accesses].flatMap((count, core) =>
    count > 0
      ? [
          [`cache.core.${core}.accesses`, count],
          [`cache.core.${core}.misses`, misses[core]],
          [`cache.core.${core}.latency`, waited[core] / count],
        ]
      : [],
  );
  return {
    'cache.accesses': sum(accesses),
    'cache.misses': sum(misses),
    'cache.misses.ratio': over(sum(misses), sum(accesses)),
    'cache.references': sum(references),
    'cache.writebacks': sum(writeBacks) + flushed,
    'cache.flushed': flushed,
    'cache.latency.mean': over(sum(waited), sum(accesses)),
    'cache.banks.mean': over(energy.poweredUntil(now), toSeconds(now)),
    'cache.energy': energy.total(now),
    'cache.power.mean': over(energy.total(now), toSeconds(now)),
    ...Object.fromEntries(perCore),
  };
}

export function writeSignals(
  run: CacheRun,
  { geometry, energy }: Parts,
  signal: PluginContext['signal'],
): void {
  const power = signal('cache.power');
  const latency = signal('cache.latency', geometry.cores);
  const banks = signal('cache.banks', geometry.cores);
  const owner = signal('cache.owner', geometry.labels());
  let [last, joules] = [run.read(), 0];
  run.onPlayed = () => {
    if (!power.heard) return;
    const [before, now] = [last, (last = run.read())];
    const [earlier, total] = [joules, (joules = energy.total(now.time))];
    power.set((total - earlier) / toSeconds(now.time - before.time));
    latency.setAll(
      now.waited.map(
        (waited, core) =>
          over(waited - before.waited[core], now.accesses[core] - before.accesses[core]) ?? 0,
      ),
    );
  };
  run.onRearranged = () => {
    if (!owner.heard) return;
    const owners = new Float64Array(geometry.banks);
    for (const partition of run.layout.partitions)
      for (const bank of partition.banks) owners[bank] = partition.cores[0] + 1;
    owner.setAll(owners);
    banks.setAll(run.layout.homes.map(({ length }) => length));
  };
  run.onRearranged();
}
