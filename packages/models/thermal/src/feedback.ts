import type { Block, Leakage } from '@wattloom/contracts';
import { formatQuantity } from '@wattloom/kernel';
import type { HeatSolver } from './heat-solver.js';
import type { LedgerSource } from './sources.js';

const SETTLED = 1e-6;
const MAX_ROUNDS = 10_000;

/** Heat leaks: hands each tile's temperature to the power model, and notices when that runs away. */
export class Feedback {
  /** From then on leakage stays as it is, and the temperatures mean nothing. */
  ranAway = false;
  private applied: Float64Array = new Float64Array(0);

  constructor(
    private readonly blocks: readonly Block[],
    private readonly source: LedgerSource,
    private readonly leakage: Leakage,
    private readonly limit: number,
    /** A run at full speed outlasts a runaway, since a capped chip still needs its speeds. */
    private readonly fullSpeed: boolean,
  ) {}

  apply(temperatures: Float64Array): void {
    if (!this.holds(temperatures)) return;
    this.applied = this.source.tileMeans(temperatures);
    this.applied.forEach((kelvin, tile) => this.leakage.setTemperature(tile, kelvin));
  }

  /** The last step's power, with its leakage grown to that of the steady state that it leads to. */
  settled(solver: HeatSolver, watts: Float64Array): Float64Array {
    const { source, leakage, applied } = this;
    let power = watts;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const temperatures = solver.steady(power);
      if (!this.holds(temperatures)) break;
      const growth = source
        .tileMeans(temperatures)
        .map(
          (kelvin, tile) =>
            source.leaked[tile] * (leakage.factorAt(kelvin) / leakage.factorAt(applied[tile]) - 1),
        );
      const next = source.spread(growth).map((more, block) => watts[block] + more);
      if (next.every((value, block) => Math.abs(value - power[block]) < SETTLED)) break;
      power = next;
    }
    return power;
  }

  private holds(temperatures: Float64Array): boolean {
    if (this.ranAway) return false;
    const block = temperatures.findIndex((kelvin) => !(kelvin <= this.limit));
    if (block < 0) return true;
    if (this.fullSpeed) {
      this.ranAway = true;
      this.leakage.runAway();
      return false;
    }
    const limit = formatQuantity(this.limit - 273.15, '°C');
    throw new Error(
      `thermal runaway: block ${this.blocks[block].name} passes ${limit}, as heat and leakage feed each other. Lower the power, or cool better.`,
    );
  }
}
