import { Dvfs } from '@wattloom/contracts';
import { definePlugin, duration, z, type PluginContext, type Services } from '@wattloom/kernel';
import { Loads, trackers } from './loads.js';

export const HEADROOM = 1.25;

/** The lowest level whose capacity is `headroom` times the utilisation, or else the highest. */
export function schedutilLevel(
  capacities: readonly number[],
  utilisation: number,
  headroom = HEADROOM,
): number {
  const level = capacities.findIndex((capacity) => capacity >= headroom * utilisation);
  return level < 0 ? capacities.length - 1 : level;
}

export const tickOption = duration('1 ms').describe("The scheduler's tick");

export const schedutilOptions = z.object({
  tick: tickOption,
  rateLimit: duration('1 ms', { zero: true }).describe(
    "The least time between two changes of a domain's level",
  ),
});

/** Tells `ask` the level that a domain should change to, at each tick and when its threads change. */
export function followLoad(
  context: PluginContext & Services<typeof trackers>,
  { tick, rateLimit }: z.output<typeof schedutilOptions>,
  ask: (domain: number, level: number) => void,
): void {
  const { sim, levels } = context;
  const asked = levels.domains.map(() => ({ level: -1, at: -Infinity, isDue: false }));
  const loads = new Loads(context, (core) => decideSoon(levels.domainOf(core)));

  function decide(domain: number): void {
    const last = asked[domain];
    last.isDue = false;
    if (sim.now - last.at < rateLimit) return;
    const level = levels.domains[domain].cores.reduce(
      (highest, core) =>
        Math.max(highest, schedutilLevel(loads.capacities(core), loads.ofCore(core))),
      0,
    );
    if (level === last.level) return;
    [last.level, last.at] = [level, sim.now];
    ask(domain, level);
  }

  function decideSoon(domain: number): void {
    if (!asked[domain].isDue) sim.after(0, () => decide(domain));
    asked[domain].isDue = true;
  }

  sim.every(tick, 0).subscribe(() => asked.forEach((_, domain) => decide(domain)));
}

export const schedutil = definePlugin({
  name: 'schedutil',
  description:
    "Linux's governor: each domain runs at 1.25 times its busiest core's tracked utilisation. It ignores the budget",
  options: schedutilOptions,
  needs: trackers,
  drives: { dvfs: Dvfs },
  start(context, options) {
    followLoad(context, options, (domain, level) => context.dvfs.set(domain, level));
  },
});
