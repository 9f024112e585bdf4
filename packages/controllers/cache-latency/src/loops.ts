/** A PI controller F(z) = gain · (z − zero) / (z − 1). */
export interface Gains {
  readonly gain: number;
  readonly zero: number;
}

/** Kp and Ki of Eq. 3. */
export const LATENCY_GAINS: Gains = { gain: 0.49, zero: 0.37 };
/** K1 and K2 of Eq. 7. */
export const POWER_GAINS: Gains = { gain: 3, zero: 0.73 };
/** The c of Eq. 5 that those were designed for, in watts a bank. */
export const PAPER_BANK_POWER = 0.24;

/** Eqs. 4 and 7: the next ratio of banks, or the next number of them. */
export function nextOutput(
  output: number,
  error: number,
  lastError: number,
  { gain, zero }: Gains,
): number {
  return output + gain * error - gain * zero * lastError;
}

/**
 * The periods after which the power loop stays within `tolerance` of a new budget, on the plant of
 * Eq. 6 with `slope` watts a bank. It is infinity if the loop does not settle.
 */
export function settlingPeriods(
  from: number,
  to: number,
  slope = PAPER_BANK_POWER,
  gains = POWER_GAINS,
  tolerance = 0.02,
): number {
  const horizon = 10_000;
  let [watts, lastError, settled] = [from, 0, 0];
  for (let period = 0; period < horizon; period++) {
    const error = to - watts;
    if (!(Math.abs(error) <= tolerance * to)) settled = period + 1;
    watts += slope * nextOutput(0, error, lastError, gains);
    lastError = error;
  }
  return settled > horizon / 2 ? Infinity : settled;
}
