import type { Block } from '@wattloom/contracts';

/** Sites that are eliminated together, after the parts that they separate. */
export interface Cut {
  readonly sites: readonly number[];
  readonly parts: readonly Cut[];
}

/** Where along the sorted sites a cut is tried. */
const TRIED = [0.5, 0.44, 0.56, 0.37, 0.63];

/** Nested dissection: halves a floorplan again and again by the fewest sites, which keeps a factor sparse. */
export function dissect(
  blocks: readonly Block[],
  neighbours: readonly (readonly number[])[],
  smallest: number,
): Cut {
  const centres = [
    blocks.map(({ left, width }) => left + width / 2),
    blocks.map(({ bottom, height }) => bottom + height / 2),
  ];
  /** Each site's place in the order being tried, or -1 outside the part being cut. */
  const ranks = new Int32Array(blocks.length).fill(-1);

  /** The sites of either half that touch the other. Each of the two sets separates the halves. */
  function bordersOf(sorted: readonly number[], middle: number): number[][] {
    const crosses = (site: number) =>
      neighbours[site].some(
        (other) => ranks[other] >= 0 && ranks[other] < middle !== ranks[site] < middle,
      );
    return [sorted.slice(0, middle).filter(crosses), sorted.slice(middle).filter(crosses)];
  }

  function cut(sites: readonly number[]): Cut {
    if (sites.length <= Math.max(smallest, 2)) return { sites, parts: [] };
    let best = { cost: Infinity, sorted: sites, middle: 0, border: sites };
    for (const [axis, along] of centres.entries()) {
      const across = centres[1 - axis];
      const sorted = sites.toSorted((a, b) => along[a] - along[b] || across[a] - across[b]);
      sorted.forEach((site, rank) => (ranks[site] = rank));
      for (const middle of new Set(TRIED.map((share) => Math.round(share * sites.length)))) {
        for (const border of bordersOf(sorted, middle)) {
          const cost = (border.length + 1) / (middle * (sites.length - middle));
          if (cost < best.cost) best = { cost, sorted, middle, border };
        }
      }
    }
    for (const site of sites) ranks[site] = -1;
    const { sorted, middle, border } = best;
    const taken = new Set(border);
    const halves = [sorted.slice(0, middle), sorted.slice(middle)]
      .map((half) => half.filter((site) => !taken.has(site)))
      .filter(({ length }) => length > 0);
    return { sites: border, parts: halves.map(cut) };
  }

  return cut([...blocks.keys()]);
}
