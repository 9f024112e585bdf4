import { tileGrid } from '@wattloom/contracts';
import { formatQuantity, InputError, type OptionPath } from '@wattloom/kernel';
import { MAX_BANKS, type Options } from './options.js';

export interface Grid {
  readonly width: number;
  readonly height: number;
}

const MIN_BANKS_PER_TILE = 4;
const MAX_PAIRS = 2 ** 22;
const MAX_LINES = 2 ** 24;

function squarest(count: number): Grid {
  let height = Math.floor(Math.sqrt(count));
  while (count % height !== 0) height--;
  return { width: count / height, height };
}

function gridFor(banks: Options['banks'], mesh: Grid | undefined): Grid {
  if (!mesh) return typeof banks === 'number' ? squarest(banks) : banks;
  const tiles = mesh.width * mesh.height;
  const count = typeof banks === 'number' ? banks : banks.width * banks.height;
  const fits =
    typeof banks === 'number'
      ? banks % tiles === 0
      : banks.width % mesh.width === 0 && banks.height % mesh.height === 0;
  if (!fits || count < MIN_BANKS_PER_TILE * tiles) {
    const given = typeof banks === 'number' ? banks : `${banks.width} x ${banks.height}`;
    throw new InputError(
      `${given} banks do not fit the mesh's ${mesh.width} x ${mesh.height} tiles. Each tile must hold the same grid of ${MIN_BANKS_PER_TILE} or more, as with "banks: ${MIN_BANKS_PER_TILE * tiles}".`,
      ['banks'],
    );
  }
  if (typeof banks !== 'number') return banks;
  const each = squarest(banks / tiles);
  return { width: each.width * mesh.width, height: each.height * mesh.height };
}

/** How many sets of `ways` lines each of `banks` has. */
export function setsIn(
  size: number,
  banks: number,
  ways: number,
  line: number,
  path: OptionPath,
): number {
  const unit = banks * ways * line;
  if (size % unit === 0) return size / unit;
  const parts = `${banks > 1 ? `${banks} banks of ` : ''}${ways} ways of ${line} B`;
  throw new InputError(
    `${formatQuantity(size, 'B')} is not a whole number of sets: ${parts} need a multiple of ${formatQuantity(unit, 'B')}.`,
    path,
  );
}

/** The grid of banks, laid over the grid of tiles. A core's port is at the centre of its tile. */
export class Geometry {
  readonly grid: Grid;
  readonly tiles: Grid;
  readonly banks: number;
  /** In each bank. */
  readonly sets: number;
  readonly ways: number;
  readonly tileOf: readonly number[];

  constructor(
    { size, banks, ways, line, fidelity }: Options,
    readonly cores: number,
    mesh: Grid | undefined,
    dieWidth?: number,
  ) {
    this.tiles = mesh ?? tileGrid(cores, dieWidth);
    this.grid = gridFor(banks, mesh);
    this.banks = this.grid.width * this.grid.height;
    this.ways = ways;
    if (this.banks > MAX_BANKS)
      throw new InputError(`this makes ${this.banks} banks, and the limit is ${MAX_BANKS}.`, [
        'banks',
      ]);
    if (this.banks * cores > MAX_PAIRS)
      throw new InputError(
        `${cores} cores can have at most ${Math.floor(MAX_PAIRS / cores)} banks.`,
        ['banks'],
      );
    if (cores > this.tiles.width * this.tiles.height)
      throw new InputError(
        `${cores} cores do not fit the mesh's ${this.tiles.width} x ${this.tiles.height} tiles.`,
      );
    if (fidelity === 'tags' && size / line > MAX_LINES)
      throw new InputError(`tags are kept for at most ${MAX_LINES} lines. Use "fidelity: fast".`, [
        'size',
      ]);
    this.sets = setsIn(size, this.banks, ways, line, ['size']);
    const last = (mesh ? mesh.width * mesh.height : cores) - 1;
    this.tileOf = Array.from({ length: this.banks }, (_, bank) => {
      const { grid, tiles } = this;
      const x = Math.floor((((bank % grid.width) + 0.5) * tiles.width) / grid.width);
      const y = Math.floor(((Math.floor(bank / grid.width) + 0.5) * tiles.height) / grid.height);
      const tile = y * tiles.width + x;
      // Where the last row of tiles is not full, the row above takes its banks.
      return tile > last ? tile - tiles.width : tile;
    });
  }

  /** The way from a core's port to a bank's centre, in banks along rows and columns. */
  hops(core: number, bank: number): number {
    const { grid, tiles } = this;
    const x = (((core % tiles.width) + 0.5) * grid.width) / tiles.width;
    const y = ((Math.floor(core / tiles.width) + 0.5) * grid.height) / tiles.height;
    return (
      Math.abs((bank % grid.width) + 0.5 - x) + Math.abs(Math.floor(bank / grid.width) + 0.5 - y)
    );
  }

  /** For each bank, the mean of those ways from some cores. */
  meanHops(cores: readonly number[]): Float64Array {
    const { grid, tiles } = this;
    const along = (banks: number, count: number, placeOf: (core: number) => number) =>
      Array.from({ length: banks }, (_, at) =>
        cores.reduce(
          (sum, core) => sum + Math.abs(at + 0.5 - ((placeOf(core) + 0.5) * banks) / count),
          0,
        ),
      );
    const across = along(grid.width, tiles.width, (core) => core % tiles.width);
    const down = along(grid.height, tiles.height, (core) => Math.floor(core / tiles.width));
    return new Float64Array(this.banks).map(
      (_, bank) => (across[bank % grid.width] + down[Math.floor(bank / grid.width)]) / cores.length,
    );
  }

  labels(): string[] {
    const { width } = this.grid;
    return this.tileOf.map((_, bank) => `${bank % width},${Math.floor(bank / width)}`);
  }
}
