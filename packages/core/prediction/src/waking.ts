import type { CoreForecast } from './forecaster.js';

/**
 * A plan counts sleeping threads as nearly free, and so gives them what is left over. A barrier then
 * wakes them all at once, far over the budget. This lowers the domains whose threads all wait, the
 * highest power first, until the plan would fit with every thread awake.
 */
export function safeOnWaking(
  domains: readonly { cores: readonly CoreForecast[]; watts: readonly number[] }[],
  planned: readonly number[],
  budget: number,
): number[] {
  const levels = [...planned];
  const wattsOf = (domain: number) => domains[domain].watts[levels[domain]];
  const below = (domain: number) =>
    domains[domain].watts.findLastIndex(
      (watts, level) => level < levels[domain] && watts < wattsOf(domain),
    );
  let total = domains.reduce(
    (sum, { cores }, domain) =>
      cores.reduce((more, { onWaking = 0 }) => more + onWaking, sum + wattsOf(domain)),
    0,
  );
  let asleep = [...domains.keys()].filter((domain) =>
    domains[domain].cores.every(({ waiting }) => waiting),
  );
  while (total > budget && (asleep = asleep.filter((domain) => below(domain) >= 0)).length > 0) {
    for (const domain of asleep.toSorted((a, b) => wattsOf(b) - wattsOf(a))) {
      if (total <= budget) break;
      total -= wattsOf(domain);
      levels[domain] = below(domain);
      total += wattsOf(domain);
    }
  }
  return levels;
}
