import { cpiStack, ProgramFile } from '@wattloom/contracts';
import { defineImporter, formatTime, fromSeconds, type Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { sum } from '../../files/numbers.js';
import { activityOf, ASSUMED_ACTIVITY } from '../activity.js';
import { clockOf } from '../clock.js';
import { LEAST_CPI } from '../counted.js';
import type { Work } from '../timeline.js';
import { threadsOf } from '../waiting.js';
import { cpusOf, type Cpu } from './cpus.js';
import { BEGIN, readDumps } from './dumps.js';
import { memoryUseOf, type MemoryUse } from './memory.js';

function workOf(
  { instructions, busy }: Cpu,
  period: number,
  memory: MemoryUse,
  ticks: number,
  tick: number,
): Work {
  const stalled = Math.max(0, Math.min(memory.ticks, busy - LEAST_CPI * instructions * period));
  const cpi = (busy - stalled) / period / instructions;
  const base = Math.min(cpi, LEAST_CPI);
  const phase = {
    kind: 'phase' as const,
    instructions,
    cpi: cpiStack({ base, other: cpi - base }),
    memoryTime: (stalled * tick) / instructions,
    l1Misses: memory.l1Misses / instructions,
    l2Misses: memory.l2Misses / instructions,
    activity: activityOf((instructions * period) / busy),
  };
  return { phase, busy: busy / ticks, frequency: 1 / (period * tick) };
}

function readIntervals(source: Source) {
  const keys = new Set<string>();
  const intervals = [];
  for (const { dump, line } of readDumps(source)) {
    const ticks = dump.get('simticks') ?? 0;
    const tick = 1 / (dump.get('simfreq') || 1e12);
    const duration = fromSeconds(ticks * tick);
    if (duration === 0) continue;
    const cpus = cpusOf(dump);
    const memory = memoryUseOf(dump, cpus);
    const work = new Map<string, Work>();
    cpus.forEach((cpu, index) => {
      keys.add(cpu.key);
      if (cpu.instructions === 0) return;
      if (!cpu.period)
        throw faultIn(
          source,
          line,
          `this dump gives neither a clock nor cycles for ${cpu.paths[0]}.`,
        );
      work.set(cpu.key, workOf(cpu, cpu.period, memory[index], ticks, tick));
    });
    intervals.push({ duration, work });
  }
  const cores = [...keys].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return {
    cores: cores.length,
    intervals: intervals.map(({ duration, work }) => ({
      duration,
      work: cores.map((key) => work.get(key)),
    })),
  };
}

export const gem5 = defineImporter({
  name: 'gem5',
  description: 'a gem5 stats.txt, or the folder that holds it',
  kind: ProgramFile,
  recognises: (source) => BEGIN.test((source.child('stats.txt') ?? source).head()),
  read(source) {
    const file = source.child('stats.txt') ?? source;
    const { cores, intervals } = readIntervals(file);
    if (intervals.length === 0)
      throw faultIn(
        file,
        undefined,
        'it holds no dump in which time passes, so there is no workload.',
      );
    if (cores === 0)
      throw faultIn(file, undefined, 'the simulated system has no CPU, so there is no workload.');
    if (!intervals.some(({ work }) => work.some(Boolean)))
      throw faultIn(file, undefined, 'no CPU commits an instruction, so there is no workload.');
    return {
      data: {
        name: source.name.replace(/(\.stats)?\.txt$/i, ''),
        origin: 'imported' as const,
        source: "Imported from gem5's statistics.",
        threads: threadsOf(intervals, cores),
      },
      clock: clockOf(intervals),
      found: [
        `${cores} cores over ${formatTime(sum(intervals.map(({ duration }) => duration)))}, in ${intervals.length} dumps.`,
      ],
      assumed: [
        "Memory time is the time that misses spent beyond the last cache, or else the DRAM's latency. The rest follows the core's clock.",
        ASSUMED_ACTIVITY,
        ...(cores > 1
          ? ['Each core is one thread. Who waited for whom is inferred from when each one worked.']
          : []),
      ],
    };
  },
});
