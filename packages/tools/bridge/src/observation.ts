import {
  Cores,
  COUNTERS,
  counterWindow,
  Levels,
  PowerMeter,
  Thermometers,
  type CorePowerReading,
  type Dvfs,
} from '@wattloom/contracts';
import { optional, toSeconds, type Clock, type Services, type Time } from '@wattloom/kernel';
import type { wattloom } from './generated/messages.js';

const PROTOCOL_VERSION = 1;

/** One period as a chip's sensors show it, in SI base units. What the platform lacks is empty. */
export interface Observation extends Record<(typeof COUNTERS)[number], number[]> {
  readonly time: number;
  readonly watts: number;
  readonly budget: number;
  readonly coreWatts: number[];
  /** By domain. */
  readonly levels: number[];
  /** By tile. */
  readonly temperatures: number[];
}

export const sensors = {
  power: optional(PowerMeter),
  cores: optional(Cores),
  levels: optional(Levels),
  thermometers: optional(Thermometers),
};

export type Sensors = Services<typeof sensors> & { readonly sim: Clock };

export function startOf({ cores, levels }: Sensors, period: Time): wattloom.v1.Start.$Properties {
  const domains = levels?.domains.map((domain) => ({
    cores: [...domain.cores],
    frequencies: domain.levels.map(({ frequency }) => frequency),
    voltages: domain.levels.map(({ voltage }) => voltage),
  }));
  return { version: PROTOCOL_VERSION, period: toSeconds(period), cores: cores?.count, domains };
}

/** Hands `listener` each period's observation. Returns a function that observes the time since the last, without power. */
export function observe(
  chip: Sensors,
  period: Time,
  listener: (observation: Observation) => void,
): () => Observation {
  const { sim, power, cores, levels, thermometers } = chip;
  const sinceLast = cores && counterWindow(cores);

  function observation(reading?: CorePowerReading): Observation {
    const counts = sinceLast?.();
    return {
      ...(Object.fromEntries(
        COUNTERS.map((name) => [name, Array.from(counts?.[name] ?? [])]),
      ) as Pick<Observation, (typeof COUNTERS)[number]>),
      time: toSeconds(sim.now),
      watts: reading?.watts ?? 0,
      budget: power?.budget ?? Infinity,
      coreWatts: Array.from(
        reading?.coreWatts ?? new Float64Array(power ? (cores?.count ?? 0) : 0),
      ),
      levels: levels?.domains.map((_, domain) => levels.level(domain)) ?? [],
      temperatures: thermometers
        ? Array.from({ length: thermometers.count }, (_, tile) => thermometers.read(tile))
        : [],
    };
  }

  if (power) power.perCore(period).subscribe((reading) => listener(observation(reading)));
  else sim.every(period).subscribe(() => listener(observation()));
  return observation;
}

/** A level for each domain, or a frequency for each to modulate over the next period. */
export interface Action {
  readonly levels?: readonly number[] | null;
  readonly frequencies?: readonly number[] | null;
}

export function act(
  dvfs: Dvfs,
  { levels, frequencies }: Action,
  period: Time,
  subintervals: number,
): void {
  if (levels?.length && frequencies?.length)
    throw new RangeError('an action has levels or frequencies, but not both');
  if (frequencies?.length) dvfs.modulate(frequencies, period, subintervals);
  if (!levels?.length) return;
  if (levels.length !== dvfs.domains.length)
    throw new RangeError(
      `there are ${dvfs.domains.length} domains, but ${levels.length} levels were asked for`,
    );
  const wrong = levels.findIndex((level, domain) => !dvfs.domains[domain].levels[level]);
  // This throws, before any other domain has changed.
  if (wrong >= 0) dvfs.set(wrong, levels[wrong]);
  levels.forEach((level, domain) => dvfs.set(domain, level));
}
