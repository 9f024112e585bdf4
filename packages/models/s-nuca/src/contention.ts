import { square } from '@wattloom/kernel';

/** A core as one server sees it, for each of its accesses. */
export interface Client {
  /** Seconds from one access to the next if it did not wait here. */
  readonly cycle: number;
  /** The share of the time in which it runs. */
  readonly duty: number;
  /** Seconds for which it keeps the server busy. */
  readonly service: number;
  /** How much of one wait lengthens its cycle. */
  readonly exposure: number;
}

/**
 * The mean wait at a server with a fixed service time (M/D/1), among clients that slow down as they
 * wait. So its load never passes 1. A request does not wait for itself, which matters where few can
 * be `outstanding`. `background` is load that does not slow down.
 */
export function queueingDelay(
  clients: readonly Client[],
  serviceTime: number,
  outstanding: number,
  background = 0,
): number {
  if (serviceTime === 0 || clients.length === 0) return 0;
  const scale = (serviceTime / 2) * Math.max(1e-9, 1 - 1 / outstanding);
  // The load that a wait allows, less the load that causes it, is convex and falls. So Newton's
  // steps rise to its root.
  let wait = 0;
  for (let step = 0; step < 100; step++) {
    let excess = background - wait / (wait + scale);
    let slope = scale / square(wait + scale);
    for (const { cycle, duty, service, exposure } of clients) {
      const period = cycle + exposure * wait;
      excess += (duty * service) / period;
      slope += (duty * service * exposure) / square(period);
    }
    if (excess < 1e-7) break;
    wait += excess / slope;
  }
  return wait;
}

const HALVINGS = 30;

/** The wait at a memory that adds `delayAt(bytes a second)`, among clients whose `service` is in bytes. */
export function delayBehind(
  clients: readonly Client[],
  delayAt: (bandwidth: number) => number,
): number {
  const isEnough = (wait: number) =>
    wait >=
    delayAt(
      clients.reduce(
        (sum, { cycle, duty, service, exposure }) =>
          sum + (duty * service) / (cycle + exposure * wait),
        0,
      ),
    );
  let [low, high] = [0, 1e-9];
  while (!isEnough(high) && high < 1) [low, high] = [high, 2 * high];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    if (isEnough(middle)) high = middle;
    else low = middle;
  }
  return high;
}
