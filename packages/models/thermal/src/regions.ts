import type { PowerShares, UnitShares } from '@wattloom/contracts';
import { formatQuantity, InputError, suggest } from '@wattloom/kernel';
import { areaOf, centreOf } from './floorplan.js';
import { listed } from './listed.js';
import type { Options } from './options.js';
import type { Setting } from './setting.js';
import { unitOf } from './tiles.js';
import { ROUNDING, writtenSplit, type UnitSplit } from './units.js';

/** Blocks, with their shares of some power. */
export type Region = readonly { readonly block: number; readonly share: number }[];

/** The parts of the chip's power that heat a stacked die. */
export const DIE_OF_PART: ReadonlyMap<string, string> = new Map([
  ['cache', 'cache'],
  ['memory', 'dram'],
  ['dram', 'dram'],
]);

/** Blocks of these names hold the cache unless a unit does. */
const LAST_CACHES = ['L3', 'LLC'];
/** Stands for the blocks that belong to no tile. */
const NO_TILE = -1;

export function addOver(watts: Float64Array, region: Region, total: number): void {
  for (let at = 0; at < region.length; at++) watts[region[at].block] += total * region[at].share;
}

/** Says which blocks each part of the chip's power heats. */
export class Regions {
  /** Each tile's blocks by area. */
  readonly tiles: readonly Region[];
  /** For power that belongs to no tile: the blocks beside the cores that belong to none, or else all there. */
  readonly rest: Region;
  private readonly written: UnitSplit | undefined;
  /** The powered layers of a layer file that hold no core. */
  readonly bareLayers: readonly number[];
  /** By core: the shares that it last had, and where they lead. */
  private readonly last: Record<keyof UnitSplit, { shares: PowerShares; region: Region }[]> = {
    dynamic: [],
    leakage: [],
  };
  /** By tile: its blocks by their names and by their units' names, in lower case. */
  private readonly names: Record<number, Map<string, number[]>> = {};
  private readonly untiled: readonly number[];

  constructor(
    private readonly setting: Setting,
    private readonly units: Options['units'],
    private readonly shares: UnitShares | undefined,
    private readonly warn: (message: string) => void,
  ) {
    const { blocks, tiles } = setting;
    const owned = new Set(tiles.flat());
    const own = [...blocks.keys()].filter((block) => !blocks[block].stacked);
    const others = (this.untiled = own.filter((block) => !owned.has(block)));
    this.tiles = tiles.map((each) => this.byArea(each));
    const dies = new Set([...owned].map((block) => blocks[block].layer));
    const near = (block: number) => dies.has(blocks[block].layer);
    this.rest = this.byArea(others.some(near) ? others.filter(near) : own.filter(near));
    this.bareLayers = [
      ...new Set(others.filter((block) => !near(block)).map((block) => blocks[block].layer)),
    ];
    this.written = writtenSplit(units);
    for (const [name, { area, holds }] of Object.entries(units)) {
      if (
        [...tiles.keys(), ...(holds ? [NO_TILE] : [])].every(
          (tile) => this.named(tile, name).length === 0,
        )
      ) {
        const known = new Set([...owned].map((block) => unitOf(blocks[block].name)));
        throw new InputError(`no tile has such a block. ${suggest(name, [...known])}`, [
          'units',
          name,
        ]);
      }
      if (area !== undefined && setting.origin !== 'tiles')
        warn(`the areas of units have no effect, since the ${setting.origin} gives them.`);
    }
    if (this.written) tiles.forEach((_, tile) => this.ofCore(tile, 'dynamic'));
  }

  /** By the core's shares now. Without any, it is the tile's own region. */
  ofCore(core: number, kind: keyof UnitSplit): Region {
    const shares = this.written?.[kind] ?? this.shares?.[kind](core) ?? this.shares?.dynamic(core);
    if (!shares || this.tiles[core].length === 1) return this.tiles[core];
    const last = this.last[kind];
    if (last[core]?.shares !== shares)
      last[core] = { shares, region: this.divide(core, shares) ?? this.tiles[core] };
    return last[core].region;
  }

  /** By the shares of a busy core on average. */
  ofUsual(core: number): Region {
    if (this.tiles[core].length === 1) return this.tiles[core];
    const shares = this.written?.dynamic ?? this.shares?.usual(core);
    return (shares && this.divide(core, shares)) ?? this.tiles[core];
  }

  /** Where a part such as `cache` has a place of its own: on stacked dies, or in units that hold it. */
  ofPart(part: string, tile: number | undefined): Region | undefined {
    const { blocks, tiles, layers } = this.setting;
    const kind = DIE_OF_PART.get(part);
    const dies = layers.filter(({ stacked }) => kind && stacked?.kind === kind);
    const own = tile === undefined ? [] : tiles[tile];
    if (kind === 'dram' && this.bareLayers.length > 0)
      return this.byArea(
        [...blocks.keys()].filter((block) => this.bareLayers.includes(blocks[block].layer)),
      );
    if (dies.length === 0) {
      const holders = Object.keys(this.units).filter((name) => this.units[name].holds === part);
      const within = holders
        .sort()
        .flatMap((name) => (tile === undefined ? [] : this.named(tile, name)));
      const beside =
        holders.length > 0
          ? holders.flatMap((name) => this.named(NO_TILE, name))
          : part === 'cache'
            ? LAST_CACHES.flatMap((name) => this.named(NO_TILE, name))
            : [];
      const held = within.length > 0 ? within : beside;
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

  warnUnknown(): void {
    this.warn(
      'the power of a core\'s units is unknown, so it is spread evenly over them, and hot spots come out too cool. Give their shares, as in "units: { FPU: { power: 30% } }".',
    );
  }

  private byArea(own: readonly number[], total = 1): Region {
    const { blocks } = this.setting;
    const area = own.reduce((sum, block) => sum + areaOf(blocks[block]), 0);
    return own.map((block) => ({ block, share: (total * areaOf(blocks[block])) / area }));
  }

  private named(tile: number, unit: string): number[] {
    if (!this.names[tile]) {
      const names = (this.names[tile] = new Map<string, number[]>());
      for (const block of tile === NO_TILE ? this.untiled : this.setting.tiles[tile]) {
        const name = this.setting.blocks[block].name.toLowerCase();
        for (const key of new Set([name, unitOf(name)]))
          names.set(key, [...(names.get(key) ?? []), block]);
      }
    }
    return this.names[tile].get(unit.toLowerCase()) ?? [];
  }

  /** What no block of the tile is named for goes to the blocks without a share, or else to all. */
  private divide(tile: number, given: PowerShares): Region | undefined {
    const { blocks, tiles } = this.setting;
    const units = Object.entries(given).map(([name, amount]) => {
      if (!(amount >= 0 && amount < Infinity))
        throw new RangeError(
          `${name} cannot have a share of ${amount} in the power of core ${tile}`,
        );
      return { name, amount, own: this.named(tile, name) };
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
