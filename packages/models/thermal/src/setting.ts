import type { Block } from '@wattloom/contracts';
import { fromSeconds, InputError, MILLISECOND, type Time } from '@wattloom/kernel';
import { areaOf, checkOverlaps, gridFloorplan } from './floorplan.js';
import { HeatSolver } from './heat-solver.js';
import { configured } from './hotspot-config.js';
import { modesOf, type Modes } from './modes.js';
import { extentOf, networkOf } from './network.js';
import type { Options } from './options.js';
import { DEFAULT_PACKAGE, type ThermalPackage } from './package.js';
import type { Grid } from './tiles.js';

/** Profiling runs get the same options, and need not solve the same network again. */
const solved = new WeakMap<Options, Modes>();

/** Without a configuration, the spreader and the sink grow with a die that would not fit under them. */
function fitted(blocks: readonly Block[]): ThermalPackage {
  const { spreader, sink } = DEFAULT_PACKAGE;
  const scale = Math.max(1, (1.25 * extentOf(blocks)) / spreader.side);
  return {
    ...DEFAULT_PACKAGE,
    spreader: { ...spreader, side: spreader.side * scale },
    sink: { ...sink, side: sink.side * scale },
  };
}

function overridden(base: ThermalPackage, options: Options): ThermalPackage {
  const part = <K extends Exclude<keyof ThermalPackage, 'lateral'>>(key: K) => ({
    ...base[key],
    ...options[key],
  });
  return {
    ...base,
    die: part('die'),
    interface: part('interface'),
    spreader: part('spreader'),
    sink: part('sink'),
    convection: part('convection'),
  };
}

function blocksOf(
  { floorplan, tileSize }: Options,
  grid: Grid | undefined,
  warn: (message: string) => void,
): readonly Block[] {
  if (!floorplan) {
    if (!grid)
      throw new InputError('this needs a floorplan, or a chip with cores or a mesh to lay out.');
    return gridFloorplan(grid.count, grid.width, tileSize);
  }
  const { blocks, ownMaterials } = floorplan.data;
  const overlap = checkOverlaps(blocks);
  if (overlap) warn(overlap);
  if (ownMaterials.length > 0)
    warn(
      `materials of single blocks are not modelled, so ${ownMaterials.join(', ')} are of the die's.`,
    );
  return blocks;
}

/** The floorplan, its solver at the first temperatures, and the length of a step. */
export function settingOf(
  options: Options,
  grid: Grid | undefined,
  warn: (message: string) => void,
): { blocks: readonly Block[]; solver: HeatSolver; step: Time } {
  const blocks = blocksOf(options, grid, warn);
  const config = options.config && configured(options.config.data);
  for (const setting of config?.ignored ?? [])
    warn(`"${setting}" is not modelled, and is left out.`);
  const step =
    options.step ?? (config && options.powerTrace ? fromSeconds(config.interval) : MILLISECOND);
  if (step < 1) throw new InputError('-sampling_intvl is shorter than a picosecond.', ['config']);
  const modes =
    solved.get(options) ??
    modesOf(networkOf(blocks, overridden(config?.package ?? fitted(blocks), options)));
  solved.set(options, modes);
  const start = typeof options.start === 'object' ? options.start : {};
  const solver = new HeatSolver(
    modes,
    options.ambient ?? config?.ambient ?? 318.15,
    'kelvin' in start ? Number(start.kelvin) : config?.initial,
  );
  if ('watts' in start) {
    const density = Number(start.watts) / blocks.reduce((sum, block) => sum + areaOf(block), 0);
    solver.advance(
      Float64Array.from(blocks, (block) => density * areaOf(block)),
      Infinity,
    );
  }
  return { blocks, solver, step };
}
