import { sum, type Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { inNaturalOrder } from '../../files/spellings.js';
import { isJson, jsonReadings } from './json.js';
import { separatedReadings } from './lines.js';
import { GROUP, type Reading } from './reading.js';
import { clockSeconds, totalOf } from './totals.js';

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
    'cpu_clk_unhalted.core_p',
    'ls_not_halted_cyc',
  ],
  l1Misses: ['l1-dcache-load-misses', 'l1d_cache_refill', 'cache-references'],
  l2Misses: ['llc-load-misses', 'cache-misses', 'llc-misses', 'l2d_cache_refill'],
  mispredictions: ['branch-misses', 'branch-load-misses', 'br_mis_pred'],
};
export type Count = keyof typeof EVENTS;

const CLOCKS = ['task-clock', 'cpu-clock'];
const KNOWN = [...Object.values(EVENTS).flat(), 'task-clock'];
const MOST_EVENTS = 512;

/** What one place counted in one interval. */
export type Sample = Partial<Record<Count, number>> & {
  /** The length of the interval, in seconds. */
  readonly length: number;
  /** What `task-clock` or `cpu-clock` counted. */
  readonly cpuSeconds?: number;
  /** For how long the core's counters were enabled. */
  readonly seconds?: number;
  /** Whether its cycles leave out the kernel's, or the user's. */
  readonly isPartial?: boolean;
  readonly isHybrid?: boolean;
  /** Every other event that was counted. */
  readonly others: ReadonlyMap<string, number>;
};

/** A CPU, a group of them or a thread, in one cgroup. */
export interface Place {
  readonly name: string;
  readonly cgroup: string;
  /** Whether it is of whole CPUs, whose time runs on while they idle. */
  readonly isWholeCpu: boolean;
  /** By interval. */
  readonly samples: (Sample | undefined)[];
}

export interface Recording {
  /** Of each interval, in seconds. */
  readonly lengths: readonly number[];
  readonly places: readonly Place[];
  /** The instructions of `--summary`. */
  readonly stated: number | undefined;
}

function sampleOf(readings: readonly Reading[], length: number): Sample {
  const byEvent = new Map<string, Reading[]>();
  for (const each of readings) byEvent.set(each.event, [...(byEvent.get(each.event) ?? []), each]);
  const clock = CLOCKS.flatMap((name) => byEvent.get(name) ?? []).find(({ value }) => value);
  const cpuSeconds = clock && clockSeconds(clock, length);
  const total = (name: string) => totalOf(byEvent.get(name) ?? [], length, cpuSeconds);
  const totals = new Map(
    Object.entries(EVENTS).map(([count, names]) => [count, names.map(total).find(Boolean)]),
  );
  const others = [...byEvent.keys()].flatMap((name) => {
    const value = KNOWN.includes(name) ? undefined : total(name)?.value;
    return value === undefined ? [] : [[name, value] as const];
  });
  return {
    ...Object.fromEntries([...totals].map(([count, each]) => [count, each?.value])),
    length,
    cpuSeconds,
    seconds: [...totals.values()].find((each) => each?.seconds)?.seconds,
    isPartial: (totals.get('cycles') ?? totals.get('instructions'))?.isPartial,
    isHybrid: totals.get('instructions')?.isHybrid,
    others: new Map(others),
  };
}

/** The intervals of a file, and what each place counted in them. */
export function readRecording(source: Source): Recording {
  const lengths: number[] = [];
  const places = new Map<string, Place>();
  const [current, summary] = [new Map<Place, Reading[]>(), new Map<Place, Reading[]>()];
  let [start, end] = [0, 0];
  function close(): void {
    if (current.size === 0) return;
    for (const [place, each] of current)
      place.samples[lengths.length] = sampleOf(each, end - start);
    lengths.push(end - start);
    current.clear();
  }
  for (const reading of isJson(source.head()) ? jsonReadings(source) : separatedReadings(source)) {
    const { time = end, place: name, cgroup, line } = reading;
    if (reading.time !== undefined && (time < end || !(time >= 1e-9 && time < 1e7)))
      throw faultIn(
        source,
        line,
        `the time goes from ${end} s to ${time} s. A file must hold one run.`,
      );
    if (time > end) {
      close();
      [start, end] = [end, time];
    }
    const key = `${cgroup}\n${name}`;
    const isWholeCpu = cgroup === '' && (/^CPU\d+$/i.test(name) || GROUP.test(name));
    const place = places.get(key) ?? { name, cgroup, isWholeCpu, samples: [] };
    places.set(key, place);
    const open = reading.time === undefined ? summary : current;
    const own = open.get(place) ?? [];
    open.set(place, own);
    if (own.push(reading) > MOST_EVENTS)
      throw faultIn(source, line, `the limit is ${MOST_EVENTS} events in one interval.`);
  }
  close();
  return {
    lengths,
    places: [...places]
      .sort(([a], [b]) => inNaturalOrder(a, b))
      .map(([, place]) => ({ ...place, samples: lengths.map((_, at) => place.samples[at]) })),
    stated:
      sum([...summary.values()].map((each) => sampleOf(each, end).instructions ?? 0)) || undefined,
  };
}
