// After Linux's Documentation/scheduler/sched-energy.rst.
import { Admission, Jobs, Placement, PowerRating } from '@wattloom/contracts';
import { definePlugin, InputError, sum, z } from '@wattloom/kernel';
import { Loads, trackers } from './loads.js';
import { HEADROOM, schedutilLevel, tickOption } from './schedutil.js';

/** Cores that share a clock, with the capacity and the watts of one busy core at each level. */
export interface PerformanceDomain {
  readonly cores: readonly number[];
  readonly capacities: readonly number[];
  readonly watts: readonly number[];
}

/** A domain's mean power: it runs at the level that its busiest core needs, and each core for its share of the time. */
export function domainPower(
  { cores, capacities, watts }: PerformanceDomain,
  utilisations: readonly number[],
  headroom = HEADROOM,
): number {
  const own = cores.map((core) => utilisations[core]);
  const level = schedutilLevel(capacities, Math.max(...own), headroom);
  return (sum(own) / capacities[level]) * watts[level];
}

/**
 * Of a thread's previous core and the least utilised one of each domain, the core on which it fits
 * and adds the least power. `utilisations` leave that thread out.
 */
export function cheapestCore(
  domains: readonly PerformanceDomain[],
  utilisations: readonly number[],
  thread: { readonly utilisation: number; readonly previous: number },
  headroom = HEADROOM,
): number | undefined {
  const { utilisation, previous } = thread;
  let [best, least] = [undefined as number | undefined, Infinity];
  for (const domain of domains) {
    const { cores, capacities } = domain;
    if (cores.length === 0) continue;
    const emptiest = cores.reduce((a, b) => (utilisations[b] < utilisations[a] ? b : a));
    for (const core of cores.includes(previous) ? [emptiest, previous] : [emptiest]) {
      const total = utilisations[core] + utilisation;
      if (headroom * total > capacities[capacities.length - 1]) continue;
      const added =
        domainPower(domain, utilisations.with(core, total), headroom) -
        domainPower(domain, utilisations, headroom);
      // Sums in another order differ by rounding, which is no reason to move.
      const cost = core === previous ? added * (1 - 1e-9) : added;
      if (cost < least) [best, least] = [core, cost];
    }
  }
  return best;
}

export const energyAware = definePlugin({
  name: 'energy-aware',
  description:
    "Linux's placement on big and little cores: a thread wakes where it adds the least energy. Run it with schedutil",
  options: z.object({ tick: tickOption }),
  needs: { ...trackers, rating: PowerRating, jobs: Jobs },
  drives: { admission: Admission, placement: Placement },
  start(context, { tick }) {
    const { sim, threads, speeds, levels, rating, jobs, admission, placement } = context;
    const loads = new Loads(context);
    const all = levels.domains.flatMap(({ cores }) => cores).sort((a, b) => a - b);
    if (new Set(all.map((core) => loads.capacity(core))).size < 2)
      throw new InputError(
        'it needs cores that differ in speed, as Linux does. Try "preset: big-little".',
      );
    const isAwake = (core: number) => speeds.of(core) > 0;
    const isIdle = (core: number) => threads.on(core)?.state !== 'running';
    const fits = (utilisation: number, core: number) =>
      HEADROOM * utilisation <= loads.capacity(core);
    const isOverutilised = () => all.some((core) => !fits(loads.ofCore(core), core));
    const energyModel = () =>
      levels.domains.map(({ cores, levels: table }) => ({
        cores: cores.filter(isAwake),
        capacities: loads.capacities(cores[0]),
        watts: table.map((level) => rating.busy(cores[0], level)),
      }));

    function place(thread: number): number {
      const { core: previous = 0 } = threads.all[thread];
      const utilisation = loads.ofThread(thread);
      const others = all.map((core) => loads.ofCore(core, thread));
      const cheapest = isOverutilised()
        ? undefined
        : cheapestCore(energyModel(), others, { utilisation, previous });
      if (cheapest !== undefined) return cheapest;
      const awake = [previous, ...all.filter(isAwake)];
      const idle = awake.filter(isIdle);
      const spare = (core: number) => loads.capacity(core) - others[core];
      return (
        idle.find((core) => fits(utilisation, core)) ??
        (idle.length > 0 ? idle : awake).reduce((a, b) => (spare(b) > spare(a) ? b : a))
      );
    }

    /** Gives idle cores the threads that wait, and those that have outgrown a slower core. */
    function balance(): void {
      const idle = all
        .filter((core) => isAwake(core) && isIdle(core))
        .sort((a, b) => loads.capacity(b) - loads.capacity(a));
      for (const [index, { core, state, pinned }] of threads.all.entries()) {
        if (core === undefined || pinned || idle.length === 0) continue;
        const isMisfit =
          state === 'running' &&
          loads.capacity(idle[0]) > loads.capacity(core) &&
          !fits(loads.ofThread(index), core);
        if (state === 'ready' || isMisfit) placement.move(index, idle.splice(0, 1)[0]);
      }
    }

    admission.steer({ place, balances: isOverutilised });
    admission.govern(() => {
      while (jobs.queue.length > 0 && jobs.freeSlots(jobs.queue[0].kind) > 0)
        admission.start(jobs.queue[0].id);
    });
    sim.every(tick).subscribe(() => isOverutilised() && balance());
  },
});
