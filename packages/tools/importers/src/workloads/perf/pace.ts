import { sum } from '@wattloom/kernel';
import { hertz, type Notes } from '../../files/notes.js';
import { median } from '../../files/numbers.js';
import type { Place, Sample } from './samples.js';

/** What a machine that runs perf usually has under load. */
const USUAL_CLOCK = 2e9;
/** Fewer cycles than this in a second of the busiest intervals are idle time, and no clock. */
const LEAST_CLOCK = 8e8;
/** No governor goes below this. */
const LEAST_LEVEL = 2e8;
const SLOWEST_BOARD = 1e7;
/** These tick at a fixed rate while a CPU is not halted. */
const REFERENCES = ['ref-cycles', 'cpu_clk_unhalted.ref_tsc', 'mperf'];

/** How a sample ran: its cycles with all that took time, at one clock. */
export interface Pace {
  readonly cycles: number;
  readonly frequency: number;
}

/** The 95th percentile. It is used for the maximum, since multiplexed counters have outliers. */
export function high(values: readonly number[]): number | undefined {
  const sound = values.filter((value) => value > 0 && value < Infinity).sort((a, b) => a - b);
  return sound.at(-1 - Math.floor(sound.length / 20));
}

/** The CPU time that a sample may have had. */
const capacityOf = ({ cpuSeconds, seconds, length }: Sample): number =>
  cpuSeconds ?? seconds ?? length;

const apparentClock = (sample: Sample) => (sample.cycles ?? 0) / capacityOf(sample);
const referenceOf = ({ others }: Sample) =>
  REFERENCES.map((name) => others.get(name)).find(Boolean);

/** Whether the same whole number of CPUs is counted in nearly every interval, as under `-a`. */
function steadyCpus(samples: readonly Sample[]): number | undefined {
  const counts = samples.map((each) => capacityOf(each) / each.length);
  const cpus = Math.round(median(counts));
  const agreeing = counts.filter((count) => Math.abs(count / cpus - 1) < 0.02);
  return agreeing.length >= 0.8 * counts.length ? cpus : undefined;
}

/** Whether CPU time runs on while CPUs idle. Counts that are summed over CPUs show that only by intervals with few cycles. */
function countsIdleTime(places: readonly Place[], samples: readonly Sample[]): boolean {
  if (places.some(({ isWholeCpu }) => isWholeCpu)) return true;
  const cpus = steadyCpus(samples);
  if (cpus === undefined) return false;
  const clocks = samples.map(apparentClock);
  if (clocks.filter((clock) => clock < LEAST_LEVEL).length > 0.05 * clocks.length) return true;
  if (cpus === 1) return false;
  return (
    (high(clocks) ?? Infinity) < LEAST_CLOCK ||
    // These events cannot be counted for a program alone.
    samples.some(({ others }) => others.has('energy-pkg') || others.has('energy-cores'))
  );
}

/** Estimates one clock for the run from its busiest intervals, and notes that. With `isExact`, a low estimate is trusted too. */
function busiestClock(
  clocks: readonly number[],
  cause: string,
  isExact: boolean,
  notes: Notes,
): number {
  const shown = high(clocks) ?? USUAL_CLOCK;
  const clock = shown < (isExact ? SLOWEST_BOARD : LEAST_CLOCK) ? USUAL_CLOCK : shown;
  const basis = clock === shown ? 'as in the busiest intervals' : 'which is a guess';
  (clock !== shown || (!isExact && shown < 0.999 * USUAL_CLOCK)
    ? notes.warnings
    : notes.assumed
  ).push(`${cause}. The clock is ${hertz(clock)}, ${basis}. If it was not, set "frequency".`);
  return clock;
}

/** Reference cycles tell each sample's busy time, if their rate shows: beside the TSC, or on a busy CPU. */
function referenceRate(samples: readonly Sample[]): number | undefined {
  if (samples.filter(referenceOf).length < samples.length / 2) return undefined;
  const rates = (count: (sample: Sample) => number | undefined) =>
    high(samples.map((each) => (count(each) ?? 0) / capacityOf(each)));
  const rate = rates(({ others }) => others.get('tsc')) ?? rates(referenceOf) ?? 0;
  return rate >= LEAST_CLOCK ? rate : undefined;
}

function withoutCycles(given: number | undefined, notes: Notes): (sample: Sample) => Pace {
  const frequency = given ?? USUAL_CLOCK;
  notes.assumed.push(
    `No cycles were counted. They follow from task-clock at ${hertz(frequency)}, or else from a CPI of 1.`,
  );
  return ({ cpuSeconds, instructions = 0 }) => ({
    cycles: cpuSeconds ? cpuSeconds * frequency : instructions,
    frequency,
  });
}

function checkGiven(given: number, samples: readonly Sample[], { warnings }: Notes): void {
  const timed = samples.filter(({ cpuSeconds, seconds }) => cpuSeconds ?? seconds);
  const shown = sum(timed.map(({ cycles = 0 }) => cycles)) / sum(timed.map(capacityOf));
  if (shown > 1.05 * given)
    warnings.push(`"frequency" is ${hertz(given)}, but its cycles and times show ${hertz(shown)}.`);
}

/**
 * How each sample ran. Cycles over CPU time give the clock only where both cover the same time. With `-a`
 * CPU time includes idle time, and with `:u` the kernel's, in which no cycles are counted.
 */
export function paceOf(
  places: readonly Place[],
  given: number | undefined,
  notes: Notes,
): (sample: Sample) => Pace {
  const samples = places.flatMap((place) =>
    place.samples.filter((each): each is Sample => Boolean(each?.instructions && each.cycles)),
  );
  if (samples.length === 0) return withoutCycles(given, notes);
  if (given) checkGiven(given, samples, notes);
  const cpi =
    sum(samples.map(({ cycles = 0 }) => cycles)) /
    sum(samples.map(({ instructions = 0 }) => instructions));
  const cyclesOf = ({ cycles, instructions = 0 }: Sample) => cycles || instructions * cpi;
  const clockFor = (cause: string, isExact = false) =>
    given ?? busiestClock(samples.map(apparentClock), cause, isExact, notes);
  const fixedAt = (frequency: number) => (sample: Sample) => ({
    cycles: cyclesOf(sample),
    frequency,
  });
  const isPartial = samples.some((each) => each.isPartial);

  if (countsIdleTime(places, samples)) {
    if (isPartial) notes.assumed.push("The kernel's time was not counted, and is idle time.");
    const rate = given ? undefined : referenceRate(samples);
    if (rate === undefined)
      return fixedAt(clockFor('Whole CPUs were counted, so fewer cycles mean idle time'));
    notes.assumed.push(`Reference cycles at ${hertz(rate)} tell idle time from a slow clock.`);
    return (sample) => {
      const [cycles, reference] = [cyclesOf(sample), referenceOf(sample)];
      return { cycles, frequency: reference ? (rate * cycles) / reference : rate };
    };
  }
  if (!samples.some(({ cpuSeconds }) => cpuSeconds))
    return fixedAt(clockFor('Without task-clock, fewer cycles mean idle time', !isPartial));
  if (isPartial) {
    const cause =
      "User and kernel cycles were not both counted, so the rest of task-clock is added to each interval's cycles";
    if (given) notes.assumed.push(`${cause}.`);
    const frequency = clockFor(cause);
    return (sample) => {
      const cycles = Math.max(cyclesOf(sample), (sample.cpuSeconds ?? 0) * frequency);
      return { cycles, frequency: given ?? cycles / (sample.cpuSeconds ?? cycles / frequency) };
    };
  }
  if (given) return fixedAt(given);
  const [cpus = 0, usual = USUAL_CLOCK] = [steadyCpus(samples), high(samples.map(apparentClock))];
  if (cpus > 1)
    (usual < 0.75 * USUAL_CLOCK ? notes.warnings : notes.assumed).push(
      `${cpus} CPUs were busy throughout, at up to ${hertz(usual)}. If perf ran with -a, idle time is mistaken for a slow clock: set "frequency".`,
    );
  return (sample) => {
    const cycles = sample.cycles || (sample.cpuSeconds ?? 0) * usual || cyclesOf(sample);
    return { cycles, frequency: sample.cpuSeconds ? cycles / sample.cpuSeconds : usual };
  };
}
