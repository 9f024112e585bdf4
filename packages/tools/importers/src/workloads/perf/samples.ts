import type { Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { sum } from '../../files/numbers.js';
import { readingsOf, type Reading } from './lines.js';

/** The events that give each count, the best first. */
const EVENTS = {
  instructions: [
    'instructions',
    'inst_retired.any',
    'inst_retired',
    'inst_retired.any_p',
    'ex_ret_instr',
  ],
  cycles: [
    'cycles',
    'cpu-cycles',
    'cpu_cycles',
    'cpu_clk_unhalted.thread',
    'cpu_clk_unhalted.core',
    'cpu_clk_unhalted.thread_p',
  ],
  milliseconds: ['task-clock'],
  l1Misses: ['l1-dcache-load-misses', 'l1d_cache_refill', 'cache-references'],
  l2Misses: ['llc-load-misses', 'cache-misses', 'llc-misses', 'l2d_cache_refill'],
  mispredictions: ['branch-misses', 'branch-load-misses', 'br_mis_pred'],
};

/** What one place counted in one interval. `seconds` is how long its counters were enabled. */
export type Sample = Partial<Record<keyof typeof EVENTS | 'seconds', number>> & {
  /** Every other event. */
  readonly others: readonly (readonly [name: string, count: number])[];
};

/** One event may be listed twice, or split by PMU or into user and kernel. Each part counts once. */
function totalOf(readings: readonly Reading[]): number | undefined {
  const modes = ({ modifiers }: Reading) => modifiers.replace(/[^uk]/g, '');
  const counted = readings.filter(({ value }) => value !== undefined);
  const whole = counted.filter((reading) => modes(reading).length !== 1);
  const parts = new Map(
    (whole.length > 0 ? whole : counted).map((each) => [
      each.pmu.replace(/^cpu$/, '') + (whole.length > 0 ? '' : modes(each)),
      each.value ?? 0,
    ]),
  );
  return parts.size > 0 ? sum([...parts.values()]) : undefined;
}

const KNOWN = Object.values(EVENTS).flat();

function sampleOf(readings: readonly Reading[]): Sample {
  const countOf = (name: string) => totalOf(readings.filter(({ event }) => event === name));
  const counts = Object.entries(EVENTS).map(([key, names]) => [
    key,
    names.map(countOf).find((count) => count !== undefined),
  ]);
  const others = [...new Set(readings.map(({ event }) => event))].filter(
    (name) => !KNOWN.includes(name),
  );
  return {
    ...Object.fromEntries(counts),
    seconds: readings.find(
      ({ event, value }) => value !== undefined && EVENTS.instructions.includes(event),
    )?.seconds,
    others: others.map((name) => [name, countOf(name) ?? 0]),
  };
}

const MOST_EVENTS = 512;

/** The intervals of a file, each with a sample for every place that counted in it. */
export function readSamples(source: Source): { seconds: number; samples: Map<string, Sample> }[] {
  const intervals: ReturnType<typeof readSamples> = [];
  let [start, end] = [0, 0];
  let readings = new Map<string, Reading[]>();
  function close(): void {
    if (readings.size > 0)
      intervals.push({
        seconds: end - start,
        samples: new Map([...readings].map(([place, each]) => [place, sampleOf(each)])),
      });
    readings = new Map();
  }
  for (const reading of readingsOf(source)) {
    const { time, place, line } = reading;
    if (time < end || !(time >= 1e-9 && time < 1e7))
      throw faultIn(
        source,
        line,
        `the time goes from ${end} s to ${time} s. A file must hold one run.`,
      );
    if (time > end) {
      close();
      [start, end] = [end, time];
    }
    const own = readings.get(place) ?? [];
    readings.set(place, own);
    if (own.push(reading) > MOST_EVENTS)
      throw faultIn(source, line, `the limit is ${MOST_EVENTS} events in one interval.`);
  }
  close();
  return intervals;
}
