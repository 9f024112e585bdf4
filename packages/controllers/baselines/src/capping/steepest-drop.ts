import {
  Cores,
  counterWindow,
  Dvfs,
  equivalentFrequency,
  instructionsAt,
  PowerMeter,
  PowerRating,
  wattsAt,
} from '@wattloom/contracts';
import { definePlugin, duration, sum, z } from '@wattloom/kernel';
import TinyQueue from 'tinyqueue';

/** What one domain would draw and do at each of its levels, from the lowest up. */
export interface Forecast {
  readonly watts: readonly number[];
  readonly instructions: readonly number[];
}

/**
 * Steepest Drop (Winter, Albonesi and Shoemaker). From the top levels, it lowers the domain that
 * saves the most power for the performance it loses, until the budget is met or nothing is left.
 */
export function planSteepestDrop(forecasts: readonly Forecast[], budget: number): number[] {
  const levels = forecasts.map(({ watts }) => watts.length - 1);
  let total = sum(forecasts.map(({ watts }, domain) => watts[levels[domain]]));
  const drops = new TinyQueue<{ domain: number; saved: number; cost: number }>(
    [],
    (a, b) => a.cost - b.cost || a.domain - b.domain,
  );

  function offer(domain: number): void {
    const { watts, instructions } = forecasts[domain];
    const level = levels[domain];
    if (level === 0) return;
    const saved = watts[level] - watts[level - 1];
    const lost = instructions[level] - instructions[level - 1];
    drops.push({ domain, saved, cost: lost > 0 ? lost / Math.max(0, saved) : 0 });
  }

  forecasts.forEach((_, domain) => offer(domain));
  for (let drop = drops.pop(); drop && total > budget; drop = drops.pop()) {
    total -= drop.saved;
    levels[drop.domain]--;
    offer(drop.domain);
  }
  return levels;
}

export const steepestDrop = definePlugin({
  name: 'steepest-drop',
  description:
    'Caps power by lowering whichever domain loses least for what it saves. It reads a sensor on each core',
  options: z.object({ period: duration('1 ms').describe('The control period') }),
  needs: { power: PowerMeter, rating: PowerRating, cores: Cores },
  drives: { dvfs: Dvfs },
  start({ power, rating, cores, dvfs }, { period }) {
    const sinceLast = counterWindow(cores);
    power.perCore(period).subscribe(({ watts, coreWatts, budget }) => {
      const counts = sinceLast();
      const forecasts = dvfs.domains.map(({ cores: members, levels }, domain) => {
        const now = levels[dvfs.level(domain)];
        const total = (each: (core: number) => number) =>
          members.reduce((all, core) => all + each(core), 0);
        return {
          watts: levels.map((level) =>
            total((core) => wattsAt(rating, core, coreWatts[core], now, level)),
          ),
          instructions: levels.map((level) =>
            total((core) => instructionsAt(counts, core, equivalentFrequency(now, level))),
          ),
        };
      });
      const others = watts - sum(coreWatts);
      planSteepestDrop(forecasts, budget - others).forEach((level, domain) =>
        dvfs.set(domain, level),
      );
    });
  },
});
