import {
  Cores,
  CoreSpeeds,
  Leakage,
  Ledger,
  Levels,
  Network,
  PowerMeter,
  PowerRating,
  Silicon,
  Tasks,
  ThermalResponse,
  Threads,
  topLevel,
  Variation,
  Workload,
  type Level,
  type Rated,
} from '@wattloom/contracts';
import {
  formatQuantity,
  InputError,
  optional,
  ProfilingOracle,
  square,
  sum,
  type Services,
} from '@wattloom/kernel';
import { indices, type CoreLevel } from '../problem.js';
import type { MapperOptions } from './options.js';

export const needs = {
  network: Network,
  variation: optional(Variation),
  cores: optional(Cores),
  speeds: optional(CoreSpeeds),
  silicon: optional(Silicon),
  threads: optional(Threads),
  workload: optional(Workload),
  dataflow: optional(Tasks),
  levels: optional(Levels),
  rating: optional(PowerRating),
  power: optional(PowerMeter),
  ledger: optional(Ledger),
  leakage: optional(Leakage),
  response: optional(ThermalResponse),
  oracle: ProfilingOracle,
};

export type Chip = Services<typeof needs>;

/** The core of a platform that says nothing of it: that of core-model and power-model by default. */
const PLAIN: Rated = { frequency: 2e9, voltage: 1, dynamic: 2, leakage: 0.5 };

export function checkTiles({ network: { width, height }, cores, dataflow }: Chip): void {
  if (cores && cores.count !== width * height) {
    throw new InputError(
      `the mesh has ${width} x ${height} tiles, but there are ${cores.count} cores. Set models.${dataflow ? 'fpga-mpsoc-fifo' : 'core-model'}.cores to ${width * height}.`,
    );
  }
}

const sheetOf = ({ variation }: Chip, { coreLevels }: MapperOptions) =>
  (coreLevels ?? variation?.dataSheet?.core ?? [PLAIN]).toSorted(
    (a, b) => a.frequency - b.frequency,
  );

/** Each tile's levels, if only the cores of `hosts` are on. With no hosts, each is as fast as it can be alone. */
function tablesOf(
  chip: Chip,
  options: MapperOptions,
  hosts: readonly number[] = [],
): (readonly Level[])[] {
  const { network, variation, levels, silicon } = chip;
  const tiles = indices(network.width * network.height);
  if (!levels) {
    return tiles.map((tile) =>
      silicon
        ? [silicon.cores[tile].level]
        : sheetOf(chip, options).map(({ voltage, frequency }) => ({
            voltage,
            frequency: frequency * (variation?.core(tile).speed(voltage) ?? 1),
            efficiency: 1,
          })),
    );
  }
  const tables = tiles.map(
    (core) => levels.alone?.(core) ?? levels.domains[levels.domainOf(core)].levels,
  );
  const on = new Set(hosts);
  for (const domain of levels.domains) {
    const sharers = domain.cores.filter((core) => on.has(core));
    const slowest = tables[sharers[0]]?.map((level, at) =>
      sharers
        .map((core) => tables[core][at] ?? level)
        .reduce((a, b) => (b.frequency < a.frequency ? b : a)),
    );
    for (const core of sharers) tables[core] = slowest;
  }
  return tables;
}

/** From the sheet's nearest point: dynamic power follows V²f, and leakage V². */
function scaled(sheet: readonly Rated[], { voltage, frequency }: Level, leaks: number) {
  const gap = (point: Rated) => Math.abs(point.voltage - voltage);
  const near = sheet.reduce((a, b) => (gap(b) < gap(a) ? b : a));
  const scale = square(voltage / near.voltage);
  return {
    leakage: near.leakage * scale * leaks,
    dynamic: (near.dynamic * scale * frequency) / near.frequency,
  };
}

/** The cores' data sheet on this die: from dvfs and power-model, as far as the platform has them. */
export function coreLevelsOf(
  chip: Chip,
  options: MapperOptions,
  hosts?: readonly number[],
  kelvin?: number,
): CoreLevel[] {
  const { variation, speeds } = chip;
  const rating = chip.cores && chip.rating;
  if (chip.levels && options.coreLevels)
    throw new InputError('dvfs already gives the levels.', ['coreLevels']);
  const [sheet, tables] = [sheetOf(chip, options), tablesOf(chip, options, hosts)];

  function powerOf(level: Level, core: number) {
    if (!rating) return scaled(sheet, level, variation?.core(core).leakage(level.voltage) ?? 1);
    const idle = rating.idle(core, level);
    return {
      leakage: idle + (rating.heat?.(core, level, kelvin) ?? 0),
      dynamic: Math.max(0, rating.busy(core, level) - idle),
    };
  }

  return indices(Math.max(...tables.map(({ length }) => length))).map((level) => {
    const own = tables.map((table) => table[Math.min(level, table.length - 1)]);
    const powers = own.map(powerOf);
    return {
      voltage: own[0].voltage,
      frequency: own.map((each, core) => speeds?.at?.(core, each) ?? each.frequency),
      leakage: powers.map(({ leakage }) => leakage),
      dynamic: powers.map(({ dynamic }) => dynamic),
    };
  });
}

/** What a cache or a memory draws of the cores' budget, with the chip at full speed. */
function otherParts({ rating, oracle }: Chip): number {
  const parts = [...(rating?.others?.() ?? [])].filter(([part]) => part !== 'network');
  const run = parts.length > 0 ? oracle.fullSpeed() : {};
  const joulesOf = (part: string) =>
    sum(
      Object.keys(run).flatMap((name) =>
        `${name}.`.startsWith(`energy.${part}.`) ? run[name] : [],
      ),
    );
  return sum(parts.map(([part, watts]) => Math.max(watts, joulesOf(part) / run.time || 0)));
}

/** The most that the cores without a task may draw: gated, or else idle, at their top level. */
export function unusedWatts(
  { rating, levels, silicon }: Chip,
  { gatedLeakage, gateCores }: MapperOptions,
  tasks: number,
): number {
  if (!rating || !silicon) return 0;
  const each = silicon.cores.map(({ level }, core) => {
    const top = levels ? topLevel(levels.domains[levels.domainOf(core)]) : level;
    const idle = rating.idle(core, top);
    return gateCores ? Math.max(gatedLeakage * idle, rating.gated(core, top)) : idle;
  });
  return sum(each.sort((a, b) => a - b).slice(tasks));
}

/** The option, or the budget less the other parts of the chip and the `unused` cores' watts. */
export function tdpOf(chip: Chip, { tdp }: MapperOptions, unused: number): number {
  const { power, rating } = chip;
  if (tdp !== undefined || !power || power.budget === Infinity) return tdp ?? Infinity;
  const rest = (rating?.uncore ?? 0) + otherParts(chip) + unused;
  if (rest < power.budget) return power.budget - rest;
  const [budget, taken] = [power.budget, rest].map((watts) => formatQuantity(watts, 'W'));
  throw new InputError(
    `no mapping fits, since the TDP binds: the unused cores and the rest of the chip take ${taken} of the budget of ${budget}.`,
  );
}
