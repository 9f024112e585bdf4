import type { Modes } from './modes.js';

/** The temperatures of a network. Under constant power each mode is an exponential, so any step is exact. */
export class HeatSolver {
  /** Of the die's blocks, in kelvin. They change in place. */
  readonly temperatures: Float64Array;
  private readonly sizes: Float64Array;
  private decay: { seconds: number; kept: Float64Array } | undefined;

  /** Every node starts at `initial`. */
  constructor(
    private readonly modes: Modes,
    private readonly ambient: number,
    initial = ambient,
  ) {
    this.sizes = modes.uniform.map((size) => size * (initial - ambient));
    this.temperatures = new Float64Array(modes.shapes[0].length).fill(initial);
  }

  /** Lets `seconds` pass with these watts in the blocks. Infinity gives the steady state. */
  advance(watts: Float64Array, seconds: number): Float64Array {
    const { sizes, temperatures } = this;
    const { rates, shapes } = this.modes;
    if (this.decay?.seconds !== seconds)
      this.decay = { seconds, kept: rates.map((rate) => Math.exp(-rate * seconds)) };
    const { kept } = this.decay;
    temperatures.fill(this.ambient);
    for (let mode = 0; mode < sizes.length; mode++) {
      const shape = shapes[mode];
      let drive = 0;
      for (let block = 0; block < shape.length; block++) drive += shape[block] * watts[block];
      const steady = drive / rates[mode];
      const size = (sizes[mode] = steady + (sizes[mode] - steady) * kept[mode]);
      for (let block = 0; block < shape.length; block++) temperatures[block] += size * shape[block];
    }
    return temperatures;
  }

  /** Where these watts would lead in the end. It changes nothing. */
  steady(watts: Float64Array): Float64Array {
    return new HeatSolver(this.modes, this.ambient).advance(watts, Infinity);
  }
}
