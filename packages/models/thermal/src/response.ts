import { indexInto, type ThermalResponse } from '@wattloom/contracts';
import { addOver, type Region, type Regions } from './regions.js';
import type { Setting } from './setting.js';

/** The highest of these temperatures, or of those at `among`. */
export function hottest(temperatures: Float64Array, among?: readonly number[]): number {
  let most = -Infinity;
  for (let at = 0; at < (among ?? temperatures).length; at++)
    most = Math.max(most, temperatures[among ? among[at] : at]);
  return most;
}

/** Each answer takes one steady solve, so a controller keeps those that it needs again. */
export function responseOf(setting: Setting, regions: Regions): ThermalResponse {
  const { tiles, solver, ambient, fixed } = setting;
  const known: Region[] = [];
  const regionOf = (tile: number) => (known[tile] ??= regions.ofUsual(tile));
  function steadyUnder(watts: Float64Array): Float64Array {
    const temperatures = solver.steady(watts);
    return Float64Array.from(tiles, (own) => hottest(temperatures, own));
  }
  return {
    count: tiles.length,
    ambient,
    holds: (part) => regions.ofPart(part, undefined) !== undefined,
    perWatt(tile) {
      indexInto(tiles, tile, 'tile');
      const watts = new Float64Array(fixed.length);
      addOver(watts, regionOf(tile), 1);
      return steadyUnder(watts).map((kelvin) => kelvin - ambient);
    },
    steady(byTile, uncore = 0) {
      if (byTile.length > tiles.length)
        throw new RangeError(
          `there are ${tiles.length} tiles, but watts were given for ${byTile.length}`,
        );
      const watts = fixed.slice();
      Array.from(byTile).forEach((own, tile) => addOver(watts, regionOf(tile), own));
      addOver(watts, regions.rest, uncore);
      return steadyUnder(watts);
    },
  };
}
