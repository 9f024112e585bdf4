import { InputError, z } from '@wattloom/kernel';
import { Groups, groupsOption } from './groups.js';
import { apportion, boundedShares } from './modulator.js';
import type { Context, PowerTier } from './power-tier.js';

const PAPER_MIN_BANKS = 4;

export const partitionOptions = z.object({
  groups: groupsOption,
  minBanks: z
    .int()
    .min(1)
    .optional()
    .describe(
      'The fewest banks that a group with work gets. Defaults to 4, or fewer if the groups would then take over a quarter of the cache',
    ),
});

/** The resizing and partitioning modulator: it turns the loops' outputs into banks for each group. */
export class Partitioner {
  readonly groups: Groups;
  readonly minBanks: number;
  /** The cores at work in each group, as last seen. */
  members: number[][];
  private holds: number[];

  constructor(
    private readonly context: Context,
    options: z.output<typeof partitionOptions>,
    private readonly power: PowerTier,
  ) {
    const { cache, threads } = context;
    this.groups = new Groups(options.groups, cache, threads);
    const count = Math.max(1, Math.min(this.groups.labels.length, cache.cores));
    this.minBanks =
      options.minBanks ??
      Math.max(1, Math.min(PAPER_MIN_BANKS, Math.floor(cache.banks / count / 4)));
    if (this.minBanks * count > cache.banks) {
      throw new InputError(
        `${count} groups need ${this.minBanks * count} banks, but the cache has ${cache.banks}.`,
        [options.minBanks === undefined ? 'groups' : 'minBanks'],
      );
    }
    this.members = this.groups.members();
    this.holds = this.members.map(() => 0);
  }

  /** Updates `members`, and returns the groups that have work. */
  refresh(): number[] {
    this.members = this.groups.members();
    const working = [...this.members.keys()].filter((group) => this.members[group].length > 0);
    this.power.floor = Math.max(1, working.length * this.minBanks);
    return working;
  }

  /** The banks of these groups, as fractions, where together they have `total`. */
  sharesOf(
    groups: readonly number[],
    weights: readonly number[],
    total = this.power.banks,
  ): number[] {
    return boundedShares(
      total,
      groups.map((group) => weights[group]),
      groups.map(() => this.minBanks),
    );
  }

  /** Divides the powered banks among the groups that have work, in proportion to `weights`. */
  divide(weights: readonly number[]): void {
    const working = this.refresh();
    this.apply(working, this.sharesOf(working, weights));
  }

  apply(groups: readonly number[], shares: readonly number[], slack = 0): void {
    // With no work, as many banks stay powered, so that the power loop still measures what it asked for.
    if (groups.length === 0) return this.keepPowered();
    const held = groups.map((group) =>
      this.holds[group] >= this.minBanks ? this.holds[group] : NaN,
    );
    const banks = apportion(shares, held, slack);
    this.holds = this.holds.map(() => 0);
    groups.forEach((group, index) => (this.holds[group] = banks[index]));
    this.context.banks.allocate(
      groups.map((group, index) => ({ cores: this.members[group], banks: banks[index] })),
    );
  }

  private keepPowered(): void {
    const cores = Array.from({ length: this.context.cache.cores }, (_, core) => core);
    this.context.banks.allocate([{ cores, banks: this.power.banks }]);
  }
}
