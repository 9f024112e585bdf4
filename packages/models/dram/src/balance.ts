import { FULL } from './memory.js';

const STEPS = 40;
const CLOSE = 1e-5;

/**
 * The latency at which the cores ask for just the load that causes it. `curve` rises with the load,
 * and `demand` falls with the latency. Where they would not meet below a full memory, the latency is
 * whatever holds the cores to that. So the load at the answer is never above it.
 */
export function balance(
  curve: (load: number) => number,
  demand: (latency: number) => number,
): number {
  const latencyAt = (point: number) =>
    curve(Math.min(point, FULL)) * (1 + Math.max(0, point - FULL));
  const excessAt = (point: number) => demand(latencyAt(point)) - Math.min(point, FULL);
  let [low, over] = [0, demand(curve(0))];
  let high = Math.min(over, FULL);
  let under = excessAt(high);
  for (let step = 0; under > 0 && step < STEPS; step++) {
    [low, over] = [high, under];
    under = excessAt((high *= 4));
  }
  // False position. An end that stays has its weight halved, so that both ends close in.
  let [miss, side] = [under, 0];
  for (let step = 0; step < STEPS && miss < -CLOSE; step++) {
    const point = (low * under - high * over) / (under - over);
    const excess = excessAt(point);
    if (excess > 0) [low, over, under, side] = [point, excess, side > 0 ? under / 2 : under, 1];
    else [high, under, miss, over, side] = [point, excess, excess, side < 0 ? over / 2 : over, -1];
  }
  return latencyAt(high);
}
