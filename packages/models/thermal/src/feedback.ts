import type { Leakage } from '@wattloom/contracts';
import { formatQuantity } from '@wattloom/kernel';
import type { Part } from './layers.js';
import type { Region } from './regions.js';

function meanOver(region: Region, temperatures: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < region.length; at++)
    sum += region[at].share * temperatures[region[at].block];
  return sum;
}

/**
 * Hands each tile's mean temperature to the power model, and notices when that runs away. A small
 * unit may pass the limit alone, since it adds little leakage.
 */
export class Feedback {
  /** From then on leakage stays as it is, and the temperatures mean nothing. */
  ranAway = false;

  constructor(
    private readonly blocks: readonly Part[],
    private readonly tiles: readonly Region[],
    private readonly leakage: Leakage,
    private readonly limit: number,
    /** A run at full speed outlasts a runaway, since a capped chip still needs its speeds. */
    private readonly fullSpeed: boolean,
  ) {}

  apply(temperatures: Float64Array): void {
    if (this.ranAway) return;
    const means = this.meansOf(temperatures);
    const hot = means.findIndex((kelvin) => !(kelvin <= this.limit));
    if (hot < 0) return means.forEach((kelvin, tile) => this.leakage.setTemperature(tile, kelvin));
    if (this.fullSpeed) {
      this.ranAway = true;
      return this.leakage.runAway();
    }
    const own = this.tiles[hot];
    const what = own.length > 1 ? `tile ${hot}` : `block ${this.blocks[own[0].block].label}`;
    const limit = formatQuantity(this.limit - 273.15, '°C');
    throw new Error(
      `thermal runaway: ${what} passes ${limit}, as heat and leakage feed each other. Lower the power, or cool better.`,
    );
  }

  /** What each tile's leakage would be multiplied by, unless a tile is beyond the limit. */
  factorsAt(temperatures: Float64Array): number[] | undefined {
    const means = this.meansOf(temperatures);
    if (!means.every((kelvin) => kelvin <= this.limit)) return undefined;
    return means.map((kelvin) => this.leakage.factorAt(kelvin));
  }

  private meansOf(temperatures: Float64Array): number[] {
    return this.tiles.map((region) => meanOver(region, temperatures));
  }
}
