import { sum } from '@wattloom/kernel';

/** Shares `total` in proportion to positive weights, and gives none less than its floor. */
export function boundedShares(
  total: number,
  weights: readonly number[],
  floors: readonly number[],
): number[] {
  const shares = [...floors];
  let free = [...weights.keys()];
  for (let rest = total; free.length > 0;) {
    const scale = rest / sum(free.map((index) => weights[index]));
    const above = free.filter((index) => weights[index] * scale >= floors[index]);
    if (above.length === free.length) {
      for (const index of free) shares[index] = weights[index] * scale;
      break;
    }
    for (const index of free) if (weights[index] * scale < floors[index]) rest -= floors[index];
    free = above;
  }
  return shares;
}

/**
 * Whole banks for shares that add up to a whole number. Each keeps what it `holds` while that is
 * less than `slack` banks from its share, since a bank that changes hands loses its contents.
 */
export function apportion(
  shares: readonly number[],
  holds: readonly number[] = [],
  slack = 0,
): number[] {
  const banks = shares.map((share, index) =>
    Math.abs(share - holds[index]) < slack ? holds[index] : Math.round(share),
  );
  for (let spare = Math.round(sum(shares)) - sum(banks); spare !== 0;) {
    const step = Math.sign(spare);
    const want = (index: number) => step * (shares[index] - banks[index]);
    banks[shares.reduce((best, _, index) => (want(index) > want(best) ? index : best), 0)] += step;
    spare -= step;
  }
  return banks;
}
