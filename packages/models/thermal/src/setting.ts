import { fromSeconds, InputError, sum, type Time } from '@wattloom/kernel';
import { areaOf } from './floorplan.js';
import { configured } from './hotspot-config.js';
import { layoutOf, modelOf, type Layout } from './layout.js';
import type { Options } from './options.js';
import { blockSolvers, gridSolvers, type Solver, type Solvers } from './solvers.js';
import type { Grid } from './layers.js';
import { tilesOf } from './tiles.js';

export interface Setting extends Layout {
  /** The blocks of each tile, by their index. */
  readonly tiles: readonly (readonly number[])[];
  /** What stacked dies always draw, in watts by block. */
  readonly fixed: Float64Array;
  readonly ambient: number;
  /** Power only warms, so no node falls below both the air and its start. */
  readonly coldest: number;
  /** At the first temperatures, unless the start is `steady`. */
  readonly solver: Solver;
  readonly step: Time;
}

/** Of a step that no option gives, in seconds. */
const [USUAL, SHORTEST] = [1e-3, 1e-5];

/** Profiling runs get the same options, and need not solve the same network again. */
const solved = new WeakMap<Options, Solvers>();

/** `measured` is how often the units' power was measured, in seconds. */
export function settingOf(
  options: Options,
  grid: Grid | undefined,
  measured: number,
  warn: (message: string) => void,
): Setting {
  const config = options.config && configured(options.config.data, modelOf(options));
  const layout = layoutOf(options, config, grid, warn);
  const { layers, blocks, parts, cells } = layout;
  config?.warnings.forEach((warning) => warn(warning));
  const solvers =
    solved.get(options) ??
    (cells ? gridSolvers(layers, parts, cells) : blockSolvers(layers, parts));
  solved.set(options, solvers);
  const tiles = grid ? tilesOf(blocks, grid, options.tiles) : blocks.map((_, block) => [block]);
  const hasUnits = tiles.some(({ length }) => length > 1);
  const usual = fromSeconds(Math.max(SHORTEST, Math.min(USUAL, hasUnits ? measured : Infinity)));
  const step =
    options.step ?? (options.powerTrace ? fromSeconds(config?.interval ?? USUAL) : usual);
  if (step < 1) throw new InputError('-sampling_intvl is shorter than a picosecond.', ['config']);
  const fixed = Float64Array.from(
    blocks,
    ({ stacked, layer }) => (stacked?.power ?? 0) / layers[layer].blocks.length,
  );
  const start = typeof options.start === 'object' ? options.start : {};
  const ambient = options.ambient ?? config?.ambient ?? 318.15;
  const initial = 'kelvin' in start ? Number(start.kelvin) : config?.initial;
  const solver = solvers(ambient, initial);
  const isSettled = options.start === 'steady' || 'watts' in start;
  const coldest = isSettled ? ambient : Math.min(ambient, initial ?? ambient);
  if ('watts' in start) {
    const areas = blocks.map((block) => (block.stacked ? 0 : areaOf(block)));
    const density = Number(start.watts) / sum(areas);
    solver.advance(
      fixed.map((watts, block) => watts + density * areas[block]),
      Infinity,
    );
  }
  return { ...layout, tiles, fixed, ambient, coldest, solver, step };
}
