import {
  Cache,
  CoreChanged,
  IdleStates,
  StallEnded,
  Thermometers,
  type Threads,
} from '@wattloom/contracts';
import { optional, type Bus, type Services } from '@wattloom/kernel';

export const witnesses = {
  cache: optional(Cache),
  thermometers: optional(Thermometers),
  idleStates: optional(IdleStates),
};

/** Gives a function that says why a played figure, such as `energy`, is not the plan's. */
export function watchCauses({
  bus,
  threads,
  cache,
  thermometers,
  idleStates,
}: Services<typeof witnesses> & { bus: Bus; threads: Threads }): (figure: string) => string {
  const seats = threads.all.map(({ core }) => core);
  const indices = new Map(threads.all.map((thread, index) => [thread, index]));
  let [hasWaited, hasMoved] = [false, false];
  bus.on(StallEnded).subscribe(() => (hasWaited = true));
  bus.on(CoreChanged).subscribe((core) => {
    const thread = threads.on(core);
    if (hasMoved || !thread) return;
    hasMoved = (seats[indices.get(thread) ?? 0] ??= core) !== core;
  });
  return (figure) => {
    if (hasWaited)
      return 'the threads wait for each other, and a plan takes the cores to be independent';
    if (hasMoved) return 'threads moved between cores';
    if (idleStates && figure === 'energy')
      return 'idle cores sleep, and a plan takes them to draw their idle power';
    if (thermometers && figure === 'energy')
      return 'heat changes the leakage, and the profiles were taken at other temperatures';
    return cache
      ? 'the cores share a cache, and a plan takes them to be independent'
      : 'the cores hold each other up, as in the memory or under a limiter';
  };
}
