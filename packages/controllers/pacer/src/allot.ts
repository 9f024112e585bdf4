import TinyQueue from 'tinyqueue';

/** What a domain would draw at each of its levels, and how much each would delay the work. */
export interface Offer {
  readonly watts: Float64Array;
  readonly delay: Float64Array;
}

interface Raise {
  readonly domain: number;
  readonly level: number;
  readonly watts: number;
  /** The delay that it saves for each watt. */
  readonly worth: number;
}

function bestRaise({ watts, delay }: Offer, domain: number, from: number): Raise | undefined {
  let [best, worth] = [-1, 0];
  for (let level = from + 1; level < watts.length; level++) {
    const own = (delay[from] - delay[level]) / Math.max(Number.EPSILON, watts[level] - watts[from]);
    if (own > worth) [best, worth] = [level, own];
  }
  return best < 0 ? undefined : { domain, level: best, worth, watts: watts[best] - watts[from] };
}

/**
 * The levels of least delay for a budget. From the lowest levels, it makes the raise that saves most
 * for each watt, until one does not fit. That one is made too if the budget covers `enough` of it.
 */
export function allot(offers: readonly Offer[], budget: number, enough = 1): number[] {
  const levels = offers.map(() => 0);
  let left = offers.reduce((rest, { watts }) => rest - watts[0], budget);
  const raises = new TinyQueue(
    offers.flatMap((offer, domain) => bestRaise(offer, domain, 0) ?? []),
    (a, b) => b.worth - a.worth || a.domain - b.domain,
  );
  for (let raise = raises.pop(); raise && raise.watts * enough <= left; raise = raises.pop()) {
    const { domain, level, watts } = raise;
    left -= watts;
    levels[domain] = level;
    const next = bestRaise(offers[domain], domain, level);
    if (next) raises.push(next);
  }
  return levels;
}
