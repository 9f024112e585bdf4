import type { PowerMeter } from '@wattloom/contracts';
import { sum } from '@wattloom/kernel';
import type { Feedback } from './feedback.js';
import type { MeanPower } from './mean-power.js';
import { addOver } from './regions.js';
import type { Setting } from './setting.js';

const SETTLED = 1e-6;
const MAX_ROUNDS = 10_000;

/** The whole chip's budget now, with the parts that a split takes from the meter. */
export function budgetOf(meter: PowerMeter | undefined): number {
  const parts = (['cache', 'network'] as const).map((part) => meter?.of(part).budget ?? Infinity);
  return parts.filter(Number.isFinite).reduce((a, b) => a + b, meter?.budget ?? Infinity);
}

/**
 * The mean power, with its leakage grown to that of the steady state that it leads to. Where that
 * is over the budget, all tiles give up the same share. Where heat runs away, it is a power
 * that leads beyond the limit.
 */
export function settled(
  { tiled, untiled, leaks }: MeanPower,
  budget: number,
  { solver, fixed }: Setting,
  feedback: Feedback | undefined,
): Float64Array {
  const room = Math.max(0, budget - sum(untiled));
  // From the ambient upwards, the rounds find the coolest state that explains itself.
  let power: Float64Array = new Float64Array(fixed.length);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const factors = feedback?.factorsAt(solver.steady(power));
    if (feedback && !factors) break;
    const grown = tiled.slice();
    for (const { tile, watts, region } of leaks)
      addOver(grown, region, watts * ((factors?.[tile] ?? 1) - 1));
    const share = sum(grown) > room ? room / sum(grown) : 1;
    const before = power;
    power = grown.map((watts, block) => share * watts + untiled[block] + fixed[block]);
    if (power.every((watts, block) => Math.abs(watts - before[block]) < SETTLED)) break;
  }
  return power;
}
