import {
  CPI_PARTS,
  cpiStack,
  instructionsOf,
  instructionTime,
  totalCpi,
  workOf,
  type Phase,
  type Program,
  type Step,
} from '@wattloom/contracts';
import { exp, mean, square, sum, toSeconds } from '@wattloom/kernel';

/** Counters miss no more than this share of the cycles. Beyond it, runs only differ in their waits. */
const MOST_MISSED = 0.25;

export const total = (phases: readonly Phase[], each: (phase: Phase) => number) =>
  sum(phases.map((phase) => phase.instructions * each(phase)));

/** The least-squares line of time = cycles / frequency + memory, with no negative memory time. */
export function fitLine(points: readonly { period: number; time: number }[]) {
  const meanOf = (each: (point: (typeof points)[number]) => number) => mean(points.map(each));
  const [period, time] = [meanOf((point) => point.period), meanOf((point) => point.time)];
  const cpi =
    meanOf((point) => (point.period - period) * (point.time - time)) /
    meanOf((point) => square(point.period - period));
  if (time >= cpi * period) return { cpi, memoryTime: time - cpi * period };
  return {
    cpi: meanOf((point) => point.period * point.time) / meanOf((point) => square(point.period)),
    memoryTime: 0,
  };
}

/**
 * The program with this mean CPI and memory time. Each phase keeps its share of the time at `clock`.
 * Every phase's ratio of memory time to core time is multiplied by one factor, found by bisection.
 */
export function refitted(
  program: Program,
  clock: number,
  { cpi, memoryTime }: ReturnType<typeof fitLine>,
): Program {
  const phases = workOf(program);
  const timeOf = (phase: Phase) => instructionTime(phase, clock);
  const aim = cpi / clock + memoryTime;
  const stretch = (aim * instructionsOf(program)) / total(phases, timeOf);
  const shareOf = (phase: Phase, factor: number) => {
    const odds = factor * (1e-6 + phase.memoryTime / timeOf(phase));
    return odds / (1 + odds - Math.min(1, phase.memoryTime / timeOf(phase)) + 1e-9);
  };
  const wanted = (memoryTime / aim) * total(phases, timeOf);
  let [low, high] = [-40, 40];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (total(phases, (phase) => timeOf(phase) * shareOf(phase, exp(middle))) < wanted)
      low = middle;
    else high = middle;
  }
  const refit = (phase: Phase): Phase => {
    const [time, share] = [timeOf(phase) * stretch, shareOf(phase, exp(low))];
    const [cycles, before] = [time * (1 - share) * clock, totalCpi(phase.cpi)];
    const parts =
      before > 0
        ? Object.fromEntries(CPI_PARTS.map((part) => [part, (phase.cpi[part] * cycles) / before]))
        : { other: cycles };
    return { ...phase, cpi: cpiStack(parts), memoryTime: time * share };
  };
  return {
    ...program,
    threads: program.threads.map(({ steps }) => ({
      steps: steps.map((step) => (step.kind === 'phase' ? refit(step) : step)),
    })),
  };
}

/** The seconds that a program's threads sleep, added up. */
export const sleepOf = ({ threads }: Program): number =>
  sum(
    threads.map(({ steps }) =>
      sum(steps.map((step) => (step.kind === 'sleep' ? toSeconds(step.time) : 0))),
    ),
  );

/**
 * Sleep for each instruction, as a fixed time and as cycles. Idle time that shrinks as the clock
 * rises is work that the counters missed, such as the kernel's.
 */
export function fitSleep(points: readonly { period: number; time: number }[], countedCpi: number) {
  const cpi = Math.max(0, Math.min(fitLine(points).cpi, MOST_MISSED * countedCpi));
  const seconds = mean(points.map(({ period, time }) => time - cpi * period));
  return { cpi, seconds: Math.max(0, seconds) };
}

/** The program with every sleep this many times as long. */
export function withSleepsTimes(program: Program, factor: number): Program {
  const scaled = (step: Step): Step[] => {
    if (step.kind !== 'sleep') return [step];
    const time = Math.round(step.time * factor);
    return time > 0 ? [{ ...step, time }] : [];
  };
  return {
    ...program,
    threads: program.threads.map(({ steps }) => ({ steps: steps.flatMap(scaled) })),
  };
}
