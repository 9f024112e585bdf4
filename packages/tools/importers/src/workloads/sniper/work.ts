import { cpiStack, totalCpi, type CpiStack } from '@wattloom/contracts';
import { sum } from '@wattloom/kernel';
import { activityOf } from '../activity.js';
import { cacheOf, type Cache } from '../hotsniper/caches.js';
import type { Work } from '../timeline.js';
import type { Snapshot } from './snapshots.js';

export const FEMTOSECOND = 1e-15;
/** Fewer cycles than this do not show a clock. */
const LEAST_CYCLES = 100;

/** How much each statistic of one core grew between two snapshots. */
export type Growth = ReadonlyMap<string, number>;

export const growthOf = (from: Snapshot, to: Snapshot, core: number): Growth =>
  new Map(
    [...to].map(([name, values]) => [
      name,
      Math.max(0, (values.get(core) ?? 0) - (from.get(name)?.get(core) ?? 0)),
    ]),
  );

export const totalOf = (growth: Growth, pattern: RegExp): number =>
  sum([...growth].map(([name, value]) => (pattern.test(name) ? value : 0)));

/** The interval model counts its base both in cycles and in time, which gives the core's mean clock. */
export function shownClock(growth: Growth): number | undefined {
  const cycles = totalOf(growth, /^interval_timer\.detailed-cpibase-/);
  const seconds = (growth.get('interval_timer.cpibase') ?? 0) * FEMTOSECOND;
  return cycles >= LEAST_CYCLES && seconds > 0 ? cycles / seconds : undefined;
}

const CAUSES: readonly (readonly [RegExp, keyof CpiStack | 'memory' | 'waiting'])[] = [
  [/^(sync|starttime|recv|fastforward)/, 'waiting'],
  [/^base/, 'base'],
  [/^(rsfull|serialization|longlatency|smt)/, 'dependency'],
  [/^branch/, 'branch'],
  [/dram|remote/, 'memory'],
  [/cache|tlb|memaccess/, 'cache'],
];

/** A core's work over `length` seconds. `busy` may exceed 1 where the statistics disagree. */
export function workOf(
  growth: Growth,
  length: number,
  frequency: number,
  fixedShare: (cache: Cache, frequency: number) => number,
): Work | undefined {
  const grown = (name: string) => growth.get(name) ?? 0;
  const instructions =
    growth.get('performance_model.instruction_count') ?? grown('core.instructions');
  if (instructions === 0) return undefined;
  const seconds = { ...cpiStack({}), memory: 0, waiting: 0 };
  for (const [name, value] of growth) {
    const timer = /\.cpi(.*)/.exec(name)?.[1];
    if (!timer) continue;
    const cache = cacheOf(timer);
    const fixed = cache ? fixedShare(cache, frequency) : 0;
    seconds.memory += fixed * value * FEMTOSECOND;
    seconds[CAUSES.find(([pattern]) => pattern.test(timer))?.[1] ?? 'other'] +=
      (1 - fixed) * value * FEMTOSECOND;
  }
  if (totalCpi(seconds) === 0) {
    const active =
      grown('performance_model.elapsed_time') - grown('performance_model.idle_elapsed_time');
    seconds.other = Math.max(active * FEMTOSECOND - seconds.memory, 1 / frequency);
  }
  const cycles = (time: number) => (time * frequency) / instructions;
  const misses = (cache: string) =>
    (grown(`${cache}.load-misses`) + grown(`${cache}.store-misses`)) / instructions;
  const busy = totalCpi(seconds) + seconds.memory;
  const phase = {
    kind: 'phase' as const,
    instructions,
    cpi: {
      base: cycles(seconds.base),
      dependency: cycles(seconds.dependency),
      branch: cycles(seconds.branch),
      cache: cycles(seconds.cache),
      other: cycles(seconds.other),
    },
    memoryTime: seconds.memory / instructions,
    l1Misses: Math.max(misses('l1-d') + misses('l1-i'), misses('l2')),
    l2Misses: misses('l2'),
    activity: activityOf(1 / cycles(busy)),
  };
  return { phase, busy: busy / length, frequency };
}
