import {
  Cores,
  Levels,
  Network,
  PowerMeter,
  PowerRating,
  Threads,
  topLevel,
  Variation,
  Workload,
  type Level,
  type Rated,
} from '@wattloom/contracts';
import { formatQuantity, InputError, optional, square, type Services } from '@wattloom/kernel';
import { indices, sum, type CoreLevel } from '../problem.js';
import type { MapperOptions } from './options.js';

export const needs = {
  network: Network,
  variation: optional(Variation),
  cores: optional(Cores),
  threads: optional(Threads),
  workload: optional(Workload),
  levels: optional(Levels),
  rating: optional(PowerRating),
  power: optional(PowerMeter),
};

export type Chip = Services<typeof needs>;

/** The core of a platform that says nothing of it: that of core-model and power-model by default. */
const PLAIN: Rated = { frequency: 2e9, voltage: 1, dynamic: 2, leakage: 0.5 };

export function checkTiles({ network: { width, height }, cores }: Chip): void {
  if (cores && cores.count !== width * height) {
    throw new InputError(
      `the mesh has ${width} x ${height} tiles, but there are ${cores.count} cores. Set models.core-model.cores to ${width * height}.`,
    );
  }
}

/** The power that a chip's own data sheet gives for the cores, each at its level. */
function rated(rating: PowerRating, levels: readonly Level[]) {
  const leakage = levels.map((level, core) => rating.idle(core, level));
  const dynamic = levels.map((level, core) =>
    Math.max(0, rating.busy(core, level) - leakage[core]),
  );
  return { leakage, dynamic };
}

/** The cores' data sheet on this die: from dvfs and power-model, as far as the platform has them. */
export function coreLevelsOf(chip: Chip, { coreLevels }: MapperOptions): CoreLevel[] {
  const { network, variation, levels } = chip;
  const rating = chip.cores && chip.rating;
  const tiles = indices(network.width * network.height);
  const sheet = (coreLevels ?? variation?.dataSheet?.core ?? [PLAIN]).toSorted(
    (a, b) => a.frequency - b.frequency,
  );
  /** From the sheet's nearest point: dynamic power follows V²f, and leakage V². */
  function scaled(own: readonly Level[]) {
    const parts = own.map(({ voltage, frequency }, tile) => {
      const gap = (point: Rated) => Math.abs(point.voltage - voltage);
      const near = sheet.reduce((a, b) => (gap(b) < gap(a) ? b : a));
      const scale = square(voltage / near.voltage);
      return {
        leakage: near.leakage * scale * (variation?.core(tile).leakage(voltage) ?? 1),
        dynamic: (near.dynamic * scale * frequency) / near.frequency,
      };
    });
    return {
      leakage: parts.map((each) => each.leakage),
      dynamic: parts.map((each) => each.dynamic),
    };
  }
  const levelOf = (own: readonly Level[], power: Pick<CoreLevel, 'leakage' | 'dynamic'>) => ({
    voltage: own[0].voltage,
    frequency: own.map(({ frequency }) => frequency),
    ...power,
  });

  if (levels) {
    if (coreLevels) throw new InputError('dvfs already gives the levels.', ['coreLevels']);
    const tables = tiles.map((core) => levels.domains[levels.domainOf(core)].levels);
    return indices(Math.max(...tables.map(({ length }) => length))).map((level) => {
      const own = tables.map((table) => table[Math.min(level, table.length - 1)]);
      return levelOf(own, rating ? rated(rating, own) : scaled(own));
    });
  }
  // Without dvfs, modelled cores stay at one level.
  return (chip.cores ? (coreLevels ? sheet.slice(-1) : [PLAIN]) : sheet).map((point) => {
    const { voltage } = point;
    const own = tiles.map((tile) => ({
      voltage,
      frequency: point.frequency * (variation?.core(tile).speed(voltage) ?? 1),
      efficiency: 1,
    }));
    return levelOf(own, rating && !coreLevels ? rated(rating, own) : scaled(own));
  });
}

/** The option, or the budget less the uncore and the most that the gated cores may leak. */
export function tdpOf(chip: Chip, { tdp, gatedLeakage }: MapperOptions, tasks: number): number {
  const { power, rating, levels } = chip;
  if (tdp !== undefined || !power || power.budget === Infinity) return tdp ?? Infinity;
  const idle =
    levels && rating
      ? levels.domains.flatMap((domain) =>
          domain.cores.map((core) => rating.idle(core, topLevel(domain))),
        )
      : [];
  const rest = (rating?.uncore ?? 0) + gatedLeakage * sum(idle.sort((a, b) => a - b).slice(tasks));
  if (rest < power.budget) return power.budget - rest;
  const [budget, taken] = [power.budget, rest].map((watts) => formatQuantity(watts, 'W'));
  throw new InputError(
    `no mapping fits, since the TDP binds: the uncore and the gated cores take ${taken} of the budget of ${budget}.`,
  );
}
