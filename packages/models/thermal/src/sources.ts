import { isLeakage, type Block, type Ledger, type PowerTrace } from '@wattloom/contracts';
import { InputError, suggest } from '@wattloom/kernel';
import { areaOf } from './floorplan.js';

/** Gives each block's mean watts over the step of `seconds` that has just ended, in an array that it reuses. */
export type PowerSource = (seconds: number) => Float64Array;

export function traceSource(
  blocks: readonly Block[],
  { names, rows }: PowerTrace,
  warn: (message: string) => void,
): { source: PowerSource; mean: Float64Array } {
  const known = blocks.map(({ name }) => name);
  const columns = names.map((name) => {
    const block = known.includes(name)
      ? known.indexOf(name)
      : known.findIndex((each) => each.toLowerCase() === name.toLowerCase());
    if (block < 0)
      throw new InputError(
        `it has power for "${name}", which the floorplan lacks. ${suggest(name, known)}`,
        ['powerTrace'],
      );
    return block;
  });
  const silent = known.filter((_, block) => !columns.includes(block));
  if (silent.length > 0)
    warn(`the power trace has no column for ${silent.join(', ')}, so no power enters there.`);
  const [watts, mean] = [new Float64Array(blocks.length), new Float64Array(blocks.length)];
  for (const row of rows)
    row.forEach((value, column) => (mean[columns[column]] += value / rows.length));
  let next = 0;
  const source = () => {
    watts.fill(0);
    rows.at(next++)?.forEach((value, column) => (watts[columns[column]] += value));
    return watts;
  };
  return { source, mean };
}

/** Spreads the ledger's energy over the floorplan: a tile's by area over its blocks, and the rest over the others. */
export class LedgerSource {
  /** What each tile leaked in the last step, in watts. */
  readonly leaked: Float64Array;
  private readonly booked: number[] = [];
  private readonly leaks: boolean[] = [];
  /** For each tile, and then for what has none: its blocks and their shares. */
  private readonly regions: readonly (readonly { block: number; share: number }[])[];

  constructor(
    private readonly blocks: readonly Block[],
    tiles: readonly (readonly number[])[],
    private readonly ledger: Ledger,
  ) {
    const owned = new Set(tiles.flat());
    const rest = [...blocks.keys()].filter(
      (block) => !owned.has(block) || owned.size === blocks.length,
    );
    this.leaked = new Float64Array(tiles.length);
    this.regions = [...tiles, rest].map((own) => {
      const area = own.reduce((sum, block) => sum + areaOf(blocks[block]), 0);
      return own.map((block) => ({ block, share: areaOf(blocks[block]) / area }));
    });
  }

  readonly read: PowerSource = (seconds) => {
    const { ledger, booked, leaks, leaked } = this;
    const byRegion = new Float64Array(this.regions.length);
    leaked.fill(0);
    ledger.accounts.forEach(({ tile, component }, account) => {
      if (tile !== undefined && tile >= leaked.length)
        throw new RangeError(
          `${component} books energy on tile ${tile}, but there are ${leaked.length} tiles`,
        );
      const joules = ledger.energyOf(account);
      const watts = (joules - (booked[account] ?? 0)) / seconds;
      booked[account] = joules;
      byRegion[tile ?? leaked.length] += watts;
      if (tile !== undefined && (leaks[account] ??= isLeakage(component))) leaked[tile] += watts;
    });
    return this.spread(byRegion);
  };

  /** Each block's part of these watts of the tiles. */
  spread(byTile: Float64Array): Float64Array {
    const watts = new Float64Array(this.blocks.length);
    byTile.forEach((total, region) => {
      for (const { block, share } of this.regions[region]) watts[block] += total * share;
    });
    return watts;
  }

  /** Each tile's temperature, as the mean by area. */
  tileMeans(temperatures: Float64Array): Float64Array {
    return this.leaked.map((_, tile) =>
      this.regions[tile].reduce((sum, { block, share }) => sum + share * temperatures[block], 0),
    );
  }
}
