import { mean, Random, type Metrics } from '@wattloom/kernel';
import { percent } from './claim-text.js';

/**
 * A recording is the same for every seed, but where its phases fall among a controller's periods moves
 * its time by several percent. So each seed draws its length, and the interval includes that.
 */
export const stretchOf = (seed: number, name: string): number =>
  new Random(seed, `length of ${name}`).uniform(0.75, 1.25);

/** The limiter that `compare` advises, under which overspending costs time. */
export const ENFORCED = { 'models.power-model.enforce': true };

/** What stands beside every lead: how much of the budget each side drew, and how much of its energy was above it. */
export function spendingOf(sides: Readonly<Record<string, readonly Metrics[]>>): string {
  const parts = Object.entries(sides).map(([name, runs]) => {
    const use = mean(runs.map((metrics) => metrics['power.mean'] / metrics['power.budget']));
    const excess = mean(runs.map((metrics) => metrics['budget.excess.share']));
    return `${name} ${percent(use)} (${percent(excess)})`;
  });
  return `Budget used (and energy above it): ${parts.join(', ')}.`;
}
