import { exp, pow, toSeconds } from '@wattloom/kernel';
import type { Options } from './options.js';
import type { Cycle } from './rainflow.js';

/** In eV/K. */
const BOLTZMANN = 8.617333262e-5;
/** In kelvin. A solver's last digits make no cycles. */
const ROUNDING = 1e-6;

/** How much faster a process of this activation energy runs at `kelvin` than at `reference`. */
export const arrhenius = (energy: number, kelvin: number, reference: number): number =>
  exp((energy / BOLTZMANN) * (1 / reference - 1 / kelvin));

/** The seconds at the reference point that do as much harm as this cycle, by Coffin and Manson and Miner's rule. */
export function ageOfCycle({ low, high, count }: Cycle, { cycling, reference }: Options): number {
  const { elastic, exponent, energy } = cycling;
  if (high - low <= elastic + ROUNDING) return 0;
  const harm =
    pow((high - low - elastic) / (reference.swing - elastic), exponent) *
    arrhenius(energy, high, reference.temperature);
  return count * harm * toSeconds(reference.period);
}

/**
 * The rate of a chip that fails with its first tile, against one whose tiles are all at the reference
 * point. The least of Weibull times of one shape has that shape too.
 */
export function chipRate(rates: readonly number[], shape: number): number {
  const most = rates.reduce((a, b) => Math.max(a, b), 0);
  if (most === 0) return 0;
  const sum = rates.reduce((total, rate) => total + pow(rate / most, shape), 0);
  return most * pow(sum / rates.length, 1 / shape);
}
