import { pow, type Random } from '@wattloom/kernel';
import { EMPTY, type Layout } from './layout.js';
import type { Best } from './scorer.js';

/** The tasks that may move, and the tiles that they may take. */
export interface Freedom {
  readonly tasks: readonly number[];
  readonly tiles: readonly number[];
}

export interface Schedule {
  readonly moves: number;
  /** The first temperature, as a share of what a random move changes the delay by. */
  readonly heat: number;
}

const STAGES = 100;
/** The temperature falls slowly to this share, where layouts take shape, and then fast to none. */
const COOL = 0.03;
const FROZEN = 1e-4;
const SLOW_STAGES = 85;
/** One move in so many is scored even if it looks bad, since it may allow a faster router clock. */
const UNSCREENED = 16;
/** With no more tasks than this, there is time to score every move. */
const FEW_TASKS = 10;

function temperatureAt(stage: number, heat: number): number {
  return stage < SLOW_STAGES
    ? heat * pow(COOL / heat, stage / SLOW_STAGES)
    : COOL * pow(FROZEN / COOL, (stage - SLOW_STAGES) / (STAGES - SLOW_STAGES));
}

/**
 * Simulated annealing from the layout as it is. It may pass through layouts that are over a limit,
 * at a price that rises while it stays outside and falls while it is inside.
 */
export function anneal(
  layout: Layout,
  best: Best,
  { tasks, tiles }: Freedom,
  { moves, heat }: Schedule,
  random: Random,
): void {
  const { scorer } = best;
  const { taskOn, tileOf } = layout;
  const pick = (items: readonly number[]) => items[Math.floor(random.uniform() * items.length)];
  best.consider(layout);
  let { delay, excess, frequency } = scorer;
  /** The change of delay, if the clock stays and every task counts alike. */
  const estimate = (one: number, other: number, rise: number) =>
    rise * scorer.delayOfCost(layout, frequency) +
    (taskOn[other] === EMPTY ? (scorer.times[other] - scorer.times[one]) / tileOf.length : 0);

  let scale = 0;
  for (let trial = 0; trial < 200; trial++) {
    const [one, other] = [tileOf[pick(tasks)], pick(tiles)];
    scale += Math.abs(estimate(one, other, layout.rise(one, other))) / 200;
  }
  scale ||= delay / tileOf.length;
  let price = 4 * scale;

  for (let stage = 0; stage < STAGES; stage++) {
    const temperature = scale * temperatureAt(stage, heat);
    let outside = 0;
    for (let move = 0; move < moves / STAGES; move++) {
      const one = tileOf[pick(tasks)];
      const other = pick(tiles);
      if (excess > 0) outside++;
      if (one === other) continue;
      const rise = layout.rise(one, other);
      const allowed = price * excess + random.exponential(temperature);
      const screened = !layout.routed || (tasks.length > FEW_TASKS && move % UNSCREENED > 0);
      if (screened && estimate(one, other, rise) > allowed) continue;
      layout.trade(one, other, rise);
      best.consider(layout);
      if (scorer.delay - delay + price * scorer.excess > allowed) layout.trade(one, other, -rise);
      else ({ delay, excess, frequency } = scorer);
    }
    price *= outside > moves / STAGES / 2 ? 1.3 : 0.9;
  }
  layout.work += 20 * moves;
}
