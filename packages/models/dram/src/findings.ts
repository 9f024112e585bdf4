import { LINE_BYTES, type BestCase, type MemoryReading } from '@wattloom/contracts';
import { sum, toSeconds, withWarmup, type Time } from '@wattloom/kernel';
import { PARTS } from './books.js';
import type { MemorySystem } from './system.js';

export const metrics = withWarmup('mean', {
  'dram.latency': {
    unit: 's',
    warmup: 'own',
    description: "The mean time of a read in the memory and its queues, without the chip's part",
  },
  'dram.bandwidth': { unit: 'B/s', description: 'The mean bandwidth of reads and writes together' },
  'dram.bandwidth.written': { unit: 'B/s', description: 'The mean bandwidth of writes' },
  'dram.saturation': {
    unit: 'B/s',
    warmup: 'own',
    description:
      'The highest bandwidth that the memory can sustain at its final clock, for the pattern of `traffic` or else for that of the cores',
  },
  'dram.peak': {
    unit: 'B/s',
    warmup: 'own',
    description: 'The peak bandwidth of its buses at its final clock',
  },
  'dram.power': { unit: 'W', description: 'Its mean power' },
  'dram.power.*': { unit: 'W', description: `One part of the mean power: ${PARTS.join(', ')}` },
  'dram.delay': {
    unit: '%',
    description:
      "The share of the cores' time that was added by the memory's load, its clock and the mesh",
  },
  'dram.frequency.mean': { unit: 'Hz', description: 'Its mean clock' },
  'dram.transitions': { unit: '', warmup: 'total', description: 'Changes of its clock' },
});

export const signals = {
  'dram.bandwidth': { unit: 'B/s', description: "The memory's bandwidth" },
  'dram.latency': { unit: 's', description: 'The time of a read' },
  'dram.frequency': { unit: 'Hz', description: 'Its clock' },
};

/** `before` are the counters at the end of a warm-up. */
export function metricsOf(system: MemorySystem, now: Time, before: MemoryReading | undefined) {
  const { memory, books, contention } = system;
  const { readBytes, writtenBytes, waited, joules, parts, cycles } = books.read();
  const mean = (total: number) => (now > 0 ? total / toSeconds(now) : 0);
  const lines = (readBytes - (before?.readBytes ?? 0)) / LINE_BYTES;
  const lost = contention?.users.map((user) => user.lostTime());
  return {
    'dram.latency': lines > 0 ? (waited - (before?.waited ?? 0)) / lines : memory.latencyOf(0),
    'dram.bandwidth': mean(readBytes + writtenBytes),
    'dram.bandwidth.written': mean(writtenBytes),
    'dram.saturation': memory.saturation,
    'dram.peak': memory.sheet.peak,
    'dram.power': mean(joules),
    ...Object.fromEntries(PARTS.map((part, at) => [`dram.power.${part}`, mean(parts[at])])),
    'dram.delay': lost && mean(sum(lost) / lost.length),
    'dram.frequency.mean': mean(cycles),
    'dram.transitions': system.transitions,
  };
}

/** The memory never makes a phase faster, and each miss costs at least the energy of a full memory's. */
export function bestCaseOf({ memory, contention }: MemorySystem): BestCase {
  const levels = memory.clocks.map((_, level) => level);
  const { rated } = memory;
  const perByte = Math.min(
    ...memory.sheets.map((sheet) => sheet.activate(1) + sheet.read + sheet.write),
    rated.activate(1) + rated.read + rated.write,
  );
  const idle = (level: number) => memory.drawOf(0, level).steady.slice(PARTS.indexOf('refresh'));
  return {
    plugin: 'dram',
    ignores: "waits in the memory's queues, and the power of its higher clocks",
    watts: Math.min(...levels.map((level) => sum(idle(level)))),
    joules: ({ l2Misses }) => (contention?.bytesOf(l2Misses) ?? 0) * perByte,
  };
}
