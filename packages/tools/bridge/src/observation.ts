import {
  Cores,
  CoreSpeeds,
  COUNTERS,
  counterWindow,
  heatBesideCores,
  Jobs,
  Levels,
  PowerMeter,
  PowerRating,
  SyncSensor,
  Thermometers,
  Threads,
  type CorePowerReading,
  type JobInfo,
  type ThermalResponse,
  type ThreadState,
} from '@wattloom/contracts';
import { optional, toSeconds, type Clock, type Services, type Time } from '@wattloom/kernel';
import type { wattloom } from './generated/messages.js';

const PROTOCOL_VERSION = 1;
/** Of a longer queue only the head is shown, so that an overload does not take quadratic time. */
const MOST_QUEUED = 256;

export interface ThreadStatus {
  readonly index: number;
  readonly app: number;
  readonly state: ThreadState;
  readonly core?: number;
  readonly pinned: boolean;
  readonly job?: number;
  readonly instructions: number;
}

/** A job with its times in seconds. */
export interface JobStatus extends Omit<JobInfo, 'name' | 'threads'> {
  readonly threads: number[];
}

/** What holds at an instant. */
export interface State {
  readonly time: number;
  readonly budget: number;
  /** By domain. */
  readonly levels: number[];
  /** By tile. */
  readonly temperatures: number[];
  /** Those that have arrived and not finished. */
  readonly threads: ThreadStatus[];
  readonly gated: boolean[];
  readonly freeCores: number[];
  /** The head of the queue, and how long that is. */
  readonly queue: JobStatus[];
  readonly waiting: number;
  readonly running: JobStatus[];
  /** By kind. */
  readonly freeSlots: number[];
}

/** One period as a chip's sensors show it, in SI base units. What the platform lacks is empty. */
export interface Observation extends State, Record<(typeof COUNTERS)[number], number[]> {
  readonly watts: number;
  readonly coreWatts: number[];
}

export const sensors = {
  power: optional(PowerMeter),
  rating: optional(PowerRating),
  cores: optional(Cores),
  speeds: optional(CoreSpeeds),
  levels: optional(Levels),
  thermometers: optional(Thermometers),
  threads: optional(Threads),
  sync: optional(SyncSensor),
  jobs: optional(Jobs),
};

export type Sensors = Services<typeof sensors> & { readonly sim: Clock };

export function startOf(chip: Sensors, period: Time): wattloom.v1.Start.$Properties {
  const { cores, levels, speeds, rating, threads, jobs, thermometers } = chip;
  const domains = levels?.domains.map(({ cores: members, levels: table }) => ({
    cores: [...members],
    frequencies: table.map(({ frequency }) => frequency),
    voltages: table.map(({ voltage }) => voltage),
    speeds: table.flatMap((level) => speeds?.at?.(members[0], level) ?? []),
    idleWatts: table.flatMap((level) => rating?.idle(members[0], level) ?? []),
    busyWatts: table.flatMap((level) => rating?.busy(members[0], level) ?? []),
  }));
  return {
    version: PROTOCOL_VERSION,
    period: toSeconds(period),
    cores: cores?.count,
    domains,
    apps: threads && [...threads.apps],
    threads: threads?.all.map(({ name }) => name),
    kinds: jobs && [...jobs.kinds],
    limit: thermometers?.limit,
  };
}

export const responseOf = (
  response: ThermalResponse,
  { cores, rating }: Sensors,
): wattloom.v1.SteadyResponse.$Properties => ({
  width: response.width,
  base: [...response.steady([], rating && heatBesideCores(rating, response))],
  perWatt: Array.from({ length: cores?.count ?? 0 }, (_, core) => [
    ...response.perWatt(core),
  ]).flat(),
});

const statusOf = (job: JobInfo): JobStatus => ({
  id: job.id,
  kind: job.kind,
  size: job.size,
  priority: job.priority,
  arrival: toSeconds(job.arrival),
  deadline: toSeconds(job.deadline),
  started: job.started && toSeconds(job.started),
  threads: [...job.threads],
});

export function stateOf(chip: Sensors): State {
  const { sim, power, cores, speeds, levels, thermometers, threads, sync, jobs } = chip;
  const present: ThreadStatus[] = [];
  threads?.all.forEach(({ app, state, core, pinned, job }, index) => {
    if (state === 'pending' || state === 'finished') return;
    present.push({
      index,
      app,
      state,
      core,
      pinned,
      job,
      instructions: sync?.instructions(index) ?? 0,
    });
  });
  return {
    time: toSeconds(sim.now),
    budget: power?.budget ?? Infinity,
    levels: levels?.domains.map((_, domain) => levels.level(domain)) ?? [],
    temperatures: thermometers
      ? Array.from({ length: thermometers.count }, (_, tile) => thermometers.read(tile))
      : [],
    threads: present,
    gated: Array.from({ length: cores?.count ?? 0 }, (_, core) => speeds?.of(core) === 0),
    freeCores: jobs?.freeCores() ?? [],
    queue: jobs?.queue.slice(0, MOST_QUEUED).map(statusOf) ?? [],
    waiting: jobs?.queue.length ?? 0,
    running: jobs?.running.map(statusOf) ?? [],
    freeSlots: jobs?.kinds.map((_, kind) => jobs.freeSlots(kind)) ?? [],
  };
}

/** Hands `listener` each period's observation. Returns a function that observes the time since the last, with the power that it is given. */
export function observe(
  chip: Sensors,
  period: Time,
  listener: (observation: Observation) => void,
): (reading?: CorePowerReading) => Observation {
  const { sim, power, cores } = chip;
  const sinceLast = cores && counterWindow(cores);

  function observation(reading?: CorePowerReading): Observation {
    const counts = sinceLast?.();
    return {
      ...(Object.fromEntries(
        COUNTERS.map((name) => [name, Array.from(counts?.[name] ?? [])]),
      ) as Pick<Observation, (typeof COUNTERS)[number]>),
      ...stateOf(chip),
      watts: reading?.watts ?? 0,
      coreWatts: Array.from(
        reading?.coreWatts ?? new Float64Array(power ? (cores?.count ?? 0) : 0),
      ),
    };
  }

  if (power) power.perCore(period).subscribe((reading) => listener(observation(reading)));
  else sim.every(period).subscribe(() => listener(observation()));
  return observation;
}
