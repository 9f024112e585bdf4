import type { Factor, System } from './system.js';
import { Places } from './workspace.js';

// A step of h is a weighted sum of the states after 1 to 8 backward-Euler steps of SUBSTEP × h. So a
// mode that should keep exp(-z) of its size keeps the sum of WEIGHTS[k] / (1 + SUBSTEP z)^(k + 1).
// The weights minimise the largest difference over all z ≥ 0, relative to the mode's change
// 1 - exp(-z), with the value and the slope exact at 0. It is 0.012%, however long the step.
export const SUBSTEP = 0.176;
const FIRST_WEIGHTS = [
  -0.01194441009955452, 0.39366871170222606, -4.3320892019552435, 22.045818099391184,
  -57.45425494812989, 76.47053063803818, -47.06134240080988,
];
export const WEIGHTS = [...FIRST_WEIGHTS, 1 - FIRST_WEIGHTS.reduce((a, b) => a + b)];

/** Steps of one length. Infinity gives the steady state. */
class Step {
  private readonly factor: Factor;
  private readonly at: Record<'x' | 'power' | 'sum' | 'inertia' | 'ones' | 'weights', number>;
  private readonly size: number;

  constructor(
    system: System,
    readonly seconds: number,
  ) {
    const places = new Places();
    const size = (this.size = system.capacitances.length);
    const [x, power, sum, inertia, ones] = Array.from({ length: 5 }, () => places.take(size));
    this.at = { x, power, sum, inertia, ones, weights: places.take(WEIGHTS.length) };
    const shift = 1 / (SUBSTEP * seconds);
    this.factor = system.factor(shift, places, x);
    const { values } = this.factor.space;
    values.set(
      system.capacitances.map((capacitance) => shift * capacitance),
      inertia,
    );
    values.fill(1, ones, ones + size);
    values.set(WEIGHTS, this.at.weights);
  }

  take(state: Float64Array, watts: Float64Array): void {
    const { factor, size } = this;
    const { space } = factor;
    const { x, power, sum, inertia, ones, weights } = this.at;
    if (this.seconds === Infinity) {
      space.values.set(watts, x);
      factor.solve();
      return state.set(space.values.subarray(x, x + size));
    }
    space.values.set(state, x);
    space.values.set(watts, power);
    space.values.fill(0, sum, sum + size);
    for (let substep = 0; substep < WEIGHTS.length; substep++) {
      space.mix(x, inertia, x, ones, power, size);
      factor.solve();
      space.addProduct(sum, weights + substep, x, 1, 1, size);
    }
    state.set(space.values.subarray(sum, sum + size));
  }
}

/** Moves states of a system through time. It keeps the factors of the steady state and of the first step. */
export class Stepper {
  private steady: Step | undefined;
  private usual: Step | undefined;

  constructor(readonly system: System) {}

  /** Lets `seconds` pass under constant power, and changes `state` in place. */
  advance(state: Float64Array, watts: Float64Array, seconds: number): void {
    const kept =
      seconds === Infinity
        ? (this.steady ??= new Step(this.system, seconds))
        : (this.usual ??= new Step(this.system, seconds));
    (kept.seconds === seconds ? kept : new Step(this.system, seconds)).take(state, watts);
  }
}
