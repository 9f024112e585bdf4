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

/** Heat leaks: hands each tile's mean temperature to the power model, and notices when that runs away. */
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
    if (!this.holds(temperatures)) return;
    for (let tile = 0; tile < this.tiles.length; tile++)
      this.leakage.setTemperature(tile, meanOver(this.tiles[tile], temperatures));
  }

  /** What each tile's leakage would be multiplied by, unless a block is beyond the limit. */
  factorsAt(temperatures: Float64Array): number[] | undefined {
    if (!temperatures.every((kelvin) => kelvin <= this.limit)) return undefined;
    return this.tiles.map((region) => this.leakage.factorAt(meanOver(region, temperatures)));
  }

  private holds(temperatures: Float64Array): boolean {
    if (this.ranAway) return false;
    let block = 0;
    while (block < temperatures.length && temperatures[block] <= this.limit) block++;
    if (block === temperatures.length) return true;
    if (this.fullSpeed) {
      this.ranAway = true;
      this.leakage.runAway();
      return false;
    }
    const limit = formatQuantity(this.limit - 273.15, '°C');
    throw new Error(
      `thermal runaway: block ${this.blocks[block].label} passes ${limit}, as heat and leakage feed each other. Lower the power, or cool better.`,
    );
  }
}
