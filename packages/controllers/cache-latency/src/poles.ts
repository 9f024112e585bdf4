import { hypot } from '@wattloom/kernel';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { DifferenceModel } from './identification.js';
import { LATENCY_GAINS, PAPER_BANK_POWER, POWER_GAINS, type Gains } from './loops.js';

export interface Pole {
  readonly real: number;
  readonly imaginary: number;
}

/** The nominal model of Eq. 2. */
export const PAPER_MODEL: DifferenceModel = { a: [0.595], b: [0.954] };

const radius = ({ real, imaginary }: Pole) => hypot(real, imaginary);

/** The poles of a model of any order under a PI controller, the slowest first. */
export function latencyPoles(
  { a, b } = PAPER_MODEL,
  { gain, zero }: Gains = LATENCY_GAINS,
): Pole[] {
  // (1 − z⁻¹)(1 − Σ aⱼ z⁻ʲ) + gain (1 − zero z⁻¹) Σ bⱼ z⁻ʲ, and the eigenvalues of its companion.
  const order = Math.max(a.length, b.length) + 1;
  const [left, right] = [
    [1, ...a.map((value) => -value)],
    [0, ...b],
  ];
  const at = (values: number[], power: number) => values.at(power) ?? 0;
  const companion = Matrix.zeros(order, order);
  for (let power = 1; power <= order; power++) {
    const open = at(left, power) - at(left, power - 1);
    companion.set(0, power - 1, -open - gain * (at(right, power) - zero * at(right, power - 1)));
    if (power < order) companion.set(power, power - 1, 1);
  }
  if (!companion.to1DArray().every(Number.isFinite))
    throw new RangeError('a model and its gains must be finite numbers');
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  return realEigenvalues
    .map((real, index) => ({ real, imaginary: imaginaryEigenvalues[index] }))
    .sort((one, other) => radius(other) - radius(one) || other.imaginary - one.imaginary);
}

/** The poles of Eq. 7 on the plant of Eq. 6, whose banks draw `slope` watts each. */
export const powerPoles = (slope = PAPER_BANK_POWER, gains: Gains = POWER_GAINS): Pole[] =>
  latencyPoles({ a: [], b: [slope] }, gains);

export const isStable = (poles: readonly Pole[]): boolean =>
  poles.every((pole) => radius(pole) < 1);

/** How far a parameter can move from its nominal value, either way, until the loop is unstable. */
export function stableRange(polesAt: (value: number) => Pole[], nominal: number): [number, number] {
  if (!isStable(polesAt(nominal))) throw new RangeError(`the loop is not stable at ${nominal}`);
  const edge = (direction: number) => {
    let [inside, outside] = [0, 1e-3];
    while (isStable(polesAt(nominal + direction * outside))) {
      if (outside > 1e9) return direction * Infinity;
      [inside, outside] = [outside, outside * 1.2];
    }
    for (let step = 0; step < 50; step++) {
      const middle = (inside + outside) / 2;
      if (isStable(polesAt(nominal + direction * middle))) inside = middle;
      else outside = middle;
    }
    return nominal + direction * inside;
  };
  return [edge(-1), edge(1)];
}
