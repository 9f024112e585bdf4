import { sum } from '@wattloom/kernel';
import type { Reading } from './reading.js';

/** One event's count in one interval and place. */
export interface Total {
  readonly value: number;
  /** For how long it was enabled, summed over threads or CPUs. */
  readonly seconds: number | undefined;
  /** Whether it leaves out the user's or the kernel's part. */
  readonly isPartial: boolean;
  /** Whether its threads moved between the PMUs of a hybrid chip. */
  readonly isHybrid: boolean;
}

const enabledFor = ({ running, percent }: Reading) =>
  running > 0 && percent > 0 ? (100 * running) / percent : undefined;

/**
 * Whether the same threads ran on each of these PMUs in turn. They were then all enabled for the same
 * time, which is the threads' CPU time. PMUs that count whole CPUs are each enabled on their own.
 */
function takeTurns(parts: readonly Reading[], cpuSeconds: number | undefined): boolean {
  if (parts.length < 2 || parts.some(({ running }) => !(running > 0))) return false;
  if (sum(parts.map(({ percent }) => percent)) > 101) return false;
  const least = Math.max(...parts.map(({ running, percent }) => (100 * running) / (percent + 1)));
  const most = Math.min(...parts.map((part) => enabledFor(part) ?? Infinity));
  return least < 1.05 * most && (cpuSeconds ?? 0) < 1.5 * most;
}

function overPmus(readings: readonly Reading[], length: number, cpuSeconds: number | undefined) {
  const parts = [
    ...new Map(readings.map((each) => [each.pmu.replace(/^cpu$/, ''), each])).values(),
  ];
  const values = parts.map(({ value = 0 }) => value);
  if (!takeTurns(parts, cpuSeconds)) {
    const times = parts.map((part) => enabledFor(part) ?? 0);
    const areWholeCpus = times.every((time) => time > 0.9 * length);
    const seconds = (areWholeCpus ? sum(times) : Math.max(...times)) || undefined;
    return { value: sum(values), seconds, isHybrid: false };
  }
  // perf scales each count up as if its PMU had run all the time, so the total is their weighted mean.
  const running = sum(parts.map((part) => part.running));
  return {
    value: sum(parts.map((part, at) => values[at] * (part.running / running))),
    seconds: enabledFor(parts.reduce((a, b) => (b.percent > a.percent ? b : a))),
    isHybrid: true,
  };
}

/** One event may be listed twice, or split by PMU or into user and kernel. Each part counts once. */
export function totalOf(
  readings: readonly Reading[],
  length: number,
  cpuSeconds?: number,
): Total | undefined {
  const modeOf = ({ modifiers }: Reading) => /^[uk]$/.exec(modifiers.replace(/[^uk]/g, ''))?.[0];
  const inMode = (mode?: string) =>
    readings.filter((each) => each.value !== undefined && modeOf(each) === mode);
  if (inMode().length > 0) return { ...overPmus(inMode(), length, cpuSeconds), isPartial: false };
  const parts = ['u', 'k']
    .map(inMode)
    .filter(({ length }) => length > 0)
    .map((each) => overPmus(each, length, cpuSeconds));
  if (parts.length === 0) return undefined;
  return { ...parts[0], value: sum(parts.map(({ value }) => value)), isPartial: parts.length < 2 };
}

const PER_SECOND: Readonly<Record<string, number>> = {
  s: 1,
  sec: 1,
  ms: 1e3,
  msec: 1e3,
  us: 1e6,
  usec: 1e6,
  ns: 1e9,
  nsec: 1e9,
};
const MOST_CPUS = 4096;

/**
 * The seconds of `task-clock` or `cpu-clock`. With no unit, old versions mean milliseconds and new
 * ones nanoseconds. The event's own running time is the same figure, and shows which.
 */
export function clockSeconds({ value = 0, unit, running }: Reading, length: number): number {
  if (Object.hasOwn(PER_SECOND, unit.toLowerCase())) return value / PER_SECOND[unit.toLowerCase()];
  const isNanoseconds = running > 0 ? value / 1e6 > running : value / 1e3 > MOST_CPUS * length;
  return value / (isNanoseconds ? 1e9 : 1e3);
}
