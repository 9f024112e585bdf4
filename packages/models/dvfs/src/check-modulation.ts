import { formatQuantity, type Time } from '@wattloom/kernel';

/** A request may miss the table by this share, which is rounding and not a fault. */
const ROUNDING = 1e-9;

/** A domain's slowest and fastest pace. */
export interface Range {
  low: number;
  high: number;
}

/** Refuses arguments of `Dvfs.modulate` that the domains cannot follow. */
export function checkModulation(
  ranges: readonly Range[],
  frequencies: ArrayLike<number>,
  period: Time,
  subintervals: number,
): void {
  if (frequencies.length !== ranges.length) {
    throw new RangeError(
      `there are ${ranges.length} domains, but ${frequencies.length} frequencies were asked for`,
    );
  }
  if (!(Number.isInteger(subintervals) && subintervals >= 1 && period >= subintervals)) {
    throw new RangeError(
      `a period of ${period} ps cannot be split into ${subintervals} subintervals`,
    );
  }
  for (let index = 0; index < ranges.length; index++) {
    const [{ low, high }, asked] = [ranges[index], frequencies[index]];
    if (asked >= low * (1 - ROUNDING) && asked <= high * (1 + ROUNDING)) continue;
    const [from, not, to] = [low, asked, high].map((frequency) => formatQuantity(frequency, 'Hz'));
    throw new RangeError(`domain ${index} runs from ${from} to ${to}, not at ${not}`);
  }
}
