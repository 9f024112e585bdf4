import type { ChipPower, PartPower } from '@wattloom/importers';
import { exp, InputError, log, mean, pow, sum } from '@wattloom/kernel';
import { dot } from './non-negative.js';

/** One result of McPAT, with what it was run at, in volts and kelvin. */
export interface ChipPoint {
  readonly chip: ChipPower;
  readonly voltage: number;
  readonly temperature: number;
}

export type Basis = 'runtime' | 'peak';
type Scaled = 'cores' | 'cache' | 'network';

/** McPAT's subthreshold leakage at 45 nm grows by about this share for each kelvin, and with this power of the voltage. */
const USUAL_GROWTH = 0.012;
const USUAL_EXPONENT = 5;

const centred = (values: readonly number[]) => values.map((value) => value - mean(values));
const varies = (values: readonly number[]) => new Set(values).size > 1;

/** The least-squares slopes of `y` on two variables. One that does not vary, or only as the other does, keeps its `usual` slope. */
function slopesOf(
  y: readonly number[],
  x: readonly (readonly number[])[],
  usual: readonly number[],
) {
  const [a, b, target] = [x[0], x[1], y].map(centred);
  const [aa, ab, bb, ay, by] = [dot(a, a), dot(a, b), dot(b, b), dot(a, target), dot(b, target)];
  const determinant = aa * bb - ab * ab;
  if (varies(x[0]) && varies(x[1]) && determinant > 1e-3 * aa * bb)
    return [(ay * bb - by * ab) / determinant, (by * aa - ay * ab) / determinant];
  if (varies(x[0])) return [(ay - usual[1] * ab) / aa, usual[1]];
  return [usual[0], varies(x[1]) ? by / bb : usual[1]];
}

/**
 * Fits power-model's laws to one chip at several points: dynamic power is C f V^a, and leakage is
 * L V^b exp(g ΔT) from the first point's temperature. The coefficients are those of one core.
 */
export function fitChip(points: readonly ChipPoint[], basis: Basis) {
  const [first] = points;
  const whole = ({ chip }: ChipPoint, key: keyof PartPower) =>
    chip.cores[key] + chip.cache[key] + chip.network[key];
  const logVolts = points.map(({ voltage }) => log(voltage));
  const warmth = points.map(({ temperature }) => temperature - first.temperature);
  const [dynamicExponent] = slopesOf(
    points.map((point) => log(whole(point, basis) / point.chip.frequency)),
    [logVolts, points.map(() => 0)],
    [2, 0],
  );
  // Gate leakage is in proportion to the voltage, and ignores heat.
  const { subthreshold } = first.chip;
  const [leakageExponent, leakageGrowth] = slopesOf(
    points.map((point) => log(whole(point, 'leakage') || 1)),
    [logVolts, warmth],
    [1 + (USUAL_EXPONENT - 1) * subthreshold, USUAL_GROWTH * subthreshold],
  );
  if (!(
    dynamicExponent >= 0 &&
    dynamicExponent <= 10 &&
    leakageExponent >= 0 &&
    leakageGrowth >= 0 &&
    leakageGrowth <= 0.2
  ))
    throw new InputError(
      'the power in these files does not rise with their voltages and temperatures as that of one chip does. Are the voltages and temperatures listed in the order of the files?',
    );
  const switching = ({ chip, voltage }: ChipPoint) =>
    chip.frequency * pow(voltage, dynamicExponent);
  const leaking = ({ voltage, temperature }: ChipPoint) =>
    pow(voltage, leakageExponent) * exp(leakageGrowth * (temperature - first.temperature));
  const partOf = (name: Scaled) => ({
    capacitance:
      mean(points.map((point) => point.chip[name][basis] / switching(point))) /
      first.chip.coreCount,
    leakage:
      mean(points.map((point) => point.chip[name].leakage / leaking(point))) / first.chip.coreCount,
  });
  const parts = { cores: partOf('cores'), cache: partOf('cache'), network: partOf('network') };
  const restOf = ({ chip }: ChipPoint) => chip.rest[basis] + chip.rest.leakage;
  const uncore = mean(points.map(restOf));
  const errors = points.map((point) => {
    const drawn = Object.values(parts).map(
      ({ capacitance, leakage }) => capacitance * switching(point) + leakage * leaking(point),
    );
    const stated = whole(point, basis) + whole(point, 'leakage') + restOf(point);
    return Math.abs((first.chip.coreCount * sum(drawn) + uncore) / stated - 1);
  });
  return {
    ...parts,
    uncore,
    dynamicExponent,
    leakageExponent,
    leakageGrowth,
    error: Math.max(...errors),
  };
}
