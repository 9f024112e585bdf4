import { sum } from '@wattloom/kernel';
import type { Cpu } from './cpus.js';
import type { Dump } from './dumps.js';

export interface MemoryUse {
  readonly l1Misses: number;
  readonly l2Misses: number;
  /** Ticks that its misses spent beyond the caches. */
  readonly ticks: number;
}

/** The counts of one cache for one requestor, such as `cpu0.data`. */
interface Traffic {
  readonly level: number;
  readonly requestor: string;
  readonly count: (statistic: string) => number;
}

function levelOf(cache: string): number | undefined {
  if (/walk|tlb|ptw|iocache/.test(cache)) return undefined;
  if (/l3|llc/.test(cache)) return 3;
  if (/l2/.test(cache)) return 2;
  return /l1|[id]cache/.test(cache) ? 1 : undefined;
}

function trafficOf(dump: Dump): Traffic[] {
  return [...dump.keys()].flatMap((name) => {
    const [, cache, requestor] = /^(.*)\.overallmisses::(.*)$/.exec(name) ?? [];
    const level = cache && requestor !== 'total' ? levelOf(cache) : undefined;
    if (level === undefined) return [];
    return [
      {
        level,
        requestor: requestor.replace(/^\./, ''),
        count: (statistic: string) => dump.get(`${cache}.overall${statistic}::${requestor}`) ?? 0,
      },
    ];
  });
}

/**
 * The time that misses in the last cache spent beyond it. Their latency in its MSHRs still holds
 * the way back, on the core's clock. That is taken to be as long as the way in: a miss's whole
 * latency less its latency in the MSHRs.
 */
function beyondCache({ count }: Traffic): number {
  const [misses, fetched] = [count('misses'), count('mshrmisses')];
  if (misses === 0 || fetched === 0) return 0;
  const outside = count('mshrmisslatency');
  const lookup = Math.max(0, count('misslatency') / misses - outside / fetched);
  return Math.max(0, outside - fetched * lookup);
}

const totalOf = (dump: Dump, wanted: (name: string) => boolean) =>
  sum([...dump].filter(([name]) => wanted(name)).map(([, value]) => value));

/** Each core's misses and memory time. Totals that name no core are divided in proportion to instructions. */
export function memoryUseOf(dump: Dump, cpus: readonly Cpu[]): MemoryUse[] {
  const traffic = trafficOf(dump);
  const instructions = sum(cpus.map((cpu) => cpu.instructions));
  const ruby = (level: number) =>
    totalOf(dump, (name) => name.endsWith('demandmisses') && levelOf(name) === level);
  const shared = traffic.length === 0 ? [ruby(1), ruby(2)] : [0, 0];
  const hasLatencies = traffic.some(({ count }) => count('mshrmisslatency') > 0);
  const dram = hasLatencies ? 0 : totalOf(dump, (name) => name.endsWith('.totmemacclat'));
  return cpus.map((cpu) => {
    const prefixes = [`${cpu.path}.`, `${cpu.path.slice(cpu.path.indexOf('.') + 1)}.`];
    const own = traffic.filter(({ requestor }) =>
      prefixes.some((prefix) => requestor.startsWith(prefix)),
    );
    const at = (level: number) => own.filter((each) => each.level === level);
    // Accesses to a line that is already on its way count as misses, but not in the MSHRs.
    const misses = (level: number) =>
      sum(at(level).map(({ count }) => count('mshrmisses') || count('misses')));
    const last = Math.max(1, ...traffic.map(({ level }) => level));
    const part = instructions > 0 ? cpu.instructions / instructions : 0;
    const l2Misses = misses(Math.min(2, last)) + part * shared[1];
    return {
      l1Misses: Math.max(l2Misses, misses(1) + part * shared[0]),
      l2Misses,
      ticks: sum(at(last).map(beyondCache)) + part * dram,
    };
  });
}
