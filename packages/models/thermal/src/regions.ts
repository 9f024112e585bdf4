import type { UnitShares, UnitSplit } from '@wattloom/contracts';
import { formatQuantity, InputError, suggest } from '@wattloom/kernel';
import { areaOf, centreOf } from './floorplan.js';
import { listed } from './listed.js';
import type { Options } from './options.js';
import type { Setting } from './setting.js';
import { unitOf } from './tiles.js';
import { ROUNDING, writtenSplit } from './units.js';

/** Blocks, with their shares of some power. */
export type Region = readonly { readonly block: number; readonly share: number }[];

/** Where a core's power goes. */
export type CoreRegions = Readonly<Record<keyof UnitSplit, Region>>;

/** The parts of the chip's power that heat a stacked die. */
export const DIE_OF_PART: ReadonlyMap<string, string> = new Map([
  ['cache', 'cache'],
  ['memory', 'dram'],
  ['dram', 'dram'],
]);

export function addOver(watts: Float64Array, region: Region, total: number): void {
  for (let at = 0; at < region.length; at++) watts[region[at].block] += total * region[at].share;
}

/** Says which blocks each part of the chip's power heats. */
export class Regions {
  /** Each tile's blocks by area. */
  readonly tiles: readonly Region[];
  /** For power that belongs to no tile: the blocks that belong to none, or else all. */
  readonly rest: Region;
  private readonly written: UnitSplit | undefined;
  private readonly cores: { split: UnitSplit; regions: CoreRegions }[] = [];

  constructor(
    private readonly setting: Setting,
    private readonly units: Options['units'],
    private readonly shares: UnitShares | undefined,
    private readonly warn: (message: string) => void,
  ) {
    const { blocks, tiles } = setting;
    const owned = new Set(tiles.flat());
    const own = [...blocks.keys()].filter((block) => !blocks[block].stacked);
    const others = own.filter((block) => !owned.has(block));
    this.tiles = tiles.map((each) => this.byArea(each));
    this.rest = this.byArea(others.length > 0 ? others : own);
    this.written = writtenSplit(units);
    for (const [name, { area }] of Object.entries(units)) {
      if (this.named([...owned], name).length === 0) {
        const known = new Set([...owned].map((block) => unitOf(blocks[block].name)));
        throw new InputError(`no tile has such a block. ${suggest(name, [...known])}`, [
          'units',
          name,
        ]);
      }
      if (area !== undefined && setting.origin !== 'tiles')
        warn(`the areas of units have no effect, since the ${setting.origin} gives them.`);
    }
    if (this.written) tiles.forEach((_, tile) => this.ofCore(tile));
  }

  /** Whether a core's power is spread in any other way than by area. */
  hasSplit(tile: number): boolean {
    return this.tiles[tile].length > 1 && (this.written ?? this.shares) !== undefined;
  }

  /** By the core's shares now, or else its last. Nothing if it has never had any. */
  ofCore(tile: number): CoreRegions | undefined {
    const split = this.written ?? this.shares?.of(tile);
    if (split && split !== this.cores[tile]?.split) {
      const dynamic = this.divide(tile, split.dynamic);
      const leakage = split.leakage && this.divide(tile, split.leakage);
      if (dynamic) this.cores[tile] = { split, regions: { dynamic, leakage: leakage ?? dynamic } };
    }
    return this.cores[tile]?.regions;
  }

  /** Where a part such as `cache` has a place of its own: on stacked dies, or in units that hold it. */
  ofPart(part: string, tile: number | undefined): Region | undefined {
    const { blocks, tiles, layers } = this.setting;
    const kind = DIE_OF_PART.get(part);
    const dies = layers.filter(({ stacked }) => kind && stacked?.kind === kind);
    const own = tile === undefined ? [] : tiles[tile];
    if (dies.length === 0) {
      const holders = Object.keys(this.units).filter((name) => this.units[name].holds === part);
      const held = holders.sort().flatMap((name) => this.named(own, name));
      return held.length > 0 ? this.byArea(held) : undefined;
    }
    const banks = dies[0].blocks;
    const firsts = dies.map((die) =>
      layers
        .slice(0, layers.indexOf(die))
        .reduce((sum, layer) => sum + (layer.powered ? layer.blocks.length : 0), 0),
    );
    if (tile === undefined)
      return this.byArea(firsts.flatMap((first) => banks.map((_, bank) => first + bank)));
    const [x, y] = (['x', 'y'] as const).map((axis) =>
      centreOf(
        own.map((block) => blocks[block]),
        axis,
      ),
    );
    const over = banks.findLastIndex(({ left, bottom }) => left <= x && bottom <= y);
    return this.byArea(firsts.map((first) => first + over));
  }

  /** Says that the tile's core spreads its power by area, where that hides hot spots. */
  warnUnknown(tile: number): void {
    if (this.tiles[tile].length > 1)
      this.warn(
        'the power of a core\'s units is unknown, so it is spread evenly over them, and hot spots come out too cool. Give their shares, as in "units: { FPU: { power: 30% } }".',
      );
  }

  private byArea(own: readonly number[], total = 1): Region {
    const { blocks } = this.setting;
    const area = own.reduce((sum, block) => sum + areaOf(blocks[block]), 0);
    return own.map((block) => ({ block, share: (total * areaOf(blocks[block])) / area }));
  }

  private named(own: readonly number[], unit: string): number[] {
    const wanted = unit.toLowerCase();
    return own.filter((block) => {
      const name = this.setting.blocks[block].name.toLowerCase();
      return name === wanted || unitOf(name) === wanted;
    });
  }

  /** What no block of the tile is named for goes to the blocks without a share, or else to all. */
  private divide(tile: number, given: Readonly<Record<string, number>>): Region | undefined {
    const { blocks, tiles } = this.setting;
    const units = Object.entries(given).map(([name, amount]) => {
      if (!(amount >= 0 && amount < Infinity))
        throw new RangeError(
          `${name} cannot have a share of ${amount} in the power of core ${tile}`,
        );
      return { name, amount, own: this.named(tiles[tile], name) };
    });
    const sum = units.reduce((total, { amount }) => total + amount, 0);
    const placed = new Set(units.flatMap(({ own }) => own));
    const others = tiles[tile].filter((block) => !placed.has(block));
    const isShort = this.written && sum < 1 - ROUNDING;
    if (isShort && others.length === 0)
      throw new InputError(
        `the shares add up to ${formatQuantity(sum, '%')}, and no unit is left to take the rest.`,
        ['units'],
      );
    const whole = isShort ? 1 : sum;
    if (whole === 0) return undefined;
    const found = units.filter(({ own }) => own.length > 0);
    const left = Math.max(0, 1 - found.reduce((total, { amount }) => total + amount / whole, 0));
    const takers = others.length > 0 ? others : tiles[tile];
    if (left > ROUNDING && takers.length > 1) {
      const lost = units.filter(({ own, amount }) => own.length === 0 && amount > 0);
      const names = [...new Set(takers.map((block) => unitOf(blocks[block].name)))];
      this.warn(
        lost.length > 0
          ? `a tile has no block for the power of ${listed(lost.map(({ name }) => name))}, so that is spread evenly over ${listed(names)}.`
          : `the power of ${listed(names)} is unknown, so what the other units leave is spread evenly over them.`,
      );
    }
    return [
      ...found.flatMap(({ own, amount }) => this.byArea(own, amount / whole)),
      ...this.byArea(takers, left),
    ];
  }
}
