import { Budget, type ChipPart } from '@wattloom/contracts';
import { formatQuantity, InputError, toSeconds, type PluginContext } from '@wattloom/kernel';
import { partOf, type EnergyLedger } from './ledger.js';
import type { Options } from './options.js';

const PARTS = ['cache', 'network'] as const satisfies readonly ChipPart[];
const ROUNDING = 1e-9;

/** Some of the chip's components: their joules so far, and their budget. */
export interface Share {
  joules(): number;
  readonly budget: Budget;
}

/** The cores' share holds everything that has no budget of its own. */
export type Shares = Readonly<Record<ChipPart | 'cores', Share>>;

/** Each named part's watts of a chip's budget. */
function divide(whole: number, split: Options['split']): Record<keyof Shares, number> {
  const [cores, cache, network] = [split.cores, split.cache, split.network].map(
    (part) => part && part.size * (part.isShare ? whole : 1),
  );
  const others = (cache ?? 0) + (network ?? 0);
  if (cores === undefined ? others >= whole : cores + others > whole * (1 + ROUNDING)) {
    const [taken, all] = [others + (cores ?? 0), whole].map((watts) => formatQuantity(watts, 'W'));
    const consequence = cores === undefined ? ', which leaves nothing for the cores' : '';
    throw new InputError(`its parts take ${taken} of the budget of ${all}${consequence}.`, [
      'split',
    ]);
  }
  return { cores: cores ?? whole - others, cache: cache ?? Infinity, network: network ?? Infinity };
}

export function sharesOf(ledger: EnergyLedger, chip: Budget, split: Options['split']): Shares {
  const named = PARTS.filter((part) => split[part]);
  const steps = chip.steps.map(({ at, watts }) => ({ at, parts: divide(watts, split) }));
  const share = (part: keyof Shares, counts: (component: string) => boolean): Share => ({
    joules: ledger.totalOf(counts),
    budget: new Budget(
      steps.map(({ at, parts }) => ({ at, budget: { size: parts[part], isShare: false } })),
      () => NaN,
    ),
  });
  return {
    cores: share('cores', (component) => !named.some((part) => partOf(component) === part)),
    cache: share('cache', (component) => partOf(component) === 'cache'),
    network: share('network', (component) => partOf(component) === 'network'),
  };
}

/** Reports how each part of a split budget was used, and warns of one that was not kept. */
export function watchShares(
  { sim, report, warn, onEnd }: PluginContext,
  shares: Shares,
  { split, tolerance }: Options,
): void {
  const from = Math.max(shares.cores.budget.steps.at(0)?.at ?? Infinity, sim.warmup);
  if (from === Infinity || Object.keys(split).length === 0) return;
  const parts = (['cores', ...PARTS.filter((part) => split[part])] as const).map((name) => ({
    name,
    before: 0,
  }));
  if (from > 0)
    sim.at(from, () => parts.forEach((part) => (part.before = shares[part.name].joules())));
  const figures = () =>
    (sim.now > from ? parts : []).map(({ name, before }) => ({
      name,
      power: (shares[name].joules() - before) / toSeconds(sim.now - from),
      budget: shares[name].budget.mean(from, sim.now),
    }));
  report(() =>
    Object.fromEntries(
      figures().flatMap(({ name, power, budget }) => [
        [`split.${name}.power`, power],
        [`split.${name}.budget`, budget],
      ]),
    ),
  );
  onEnd(() => {
    for (const { name, power, budget } of figures()) {
      const [drawn, allowed] = [power, budget].map((watts) => formatQuantity(watts, 'W'));
      if (power === 0) warn(`the ${name} has ${allowed} of the budget, but drew nothing.`);
      if (power > budget * (1 + tolerance))
        warn(`the ${name} drew ${drawn}, with ${allowed} of the budget.`);
    }
  });
}
