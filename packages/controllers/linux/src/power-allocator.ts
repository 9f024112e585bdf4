// After Linux's Documentation/driver-api/thermal/power_allocator.rst and its gov_power_allocator.c.
import {
  Cores,
  counterWindow,
  Dvfs,
  heatBesideCores,
  limitOf,
  limitOption,
  PowerRating,
  ThermalResponse,
  Thermometers,
  topLevel,
  type Level,
} from '@wattloom/contracts';
import {
  definePlugin,
  duration,
  InputError,
  quantity,
  toSeconds,
  z,
  type Services,
  sum,
} from '@wattloom/kernel';
import { trackers } from './loads.js';
import { followLoad, schedutilOptions } from './schedutil.js';

/**
 * The PI loop that turns the kelvins below the target into watts to grant. It switches on `span`
 * kelvins below the target.
 */
export class PowerLoop {
  private integral = 0;

  constructor(
    private readonly sustainable: number,
    private readonly span: number,
    private readonly cutoff = 0,
  ) {}

  reset(): void {
    this.integral = 0;
  }

  /** The default gains: k_po, twice that for k_pu, and a tenth of k_pu for k_i. */
  budget(error: number, most: number): number {
    const over = this.sustainable / this.span;
    const next = this.integral + (over / 5) * error;
    if (error < this.cutoff && Math.abs(next) < most) this.integral = next;
    const watts = this.sustainable + (error < 0 ? over : 2 * over) * error + this.integral;
    return Math.max(0, Math.min(watts, most));
  }
}

/**
 * Shares a budget in proportion to the requests. What exceeds an actor's `most` goes to the others,
 * in proportion to their headroom.
 */
export function dividePower(
  budget: number,
  requests: readonly number[],
  most: readonly number[],
): number[] {
  const total = sum(requests) || 1;
  const shares = requests.map((watts) => (budget * watts) / total);
  const granted = shares.map((watts, actor) => Math.min(watts, most[actor]));
  const room = sum(most) - sum(granted);
  const spare = room > 0 ? Math.min(1, (sum(shares) - sum(granted)) / room) : 0;
  return granted.map((watts, actor) => watts + spare * (most[actor] - watts));
}

const needs = {
  ...trackers,
  cores: Cores,
  rating: PowerRating,
  thermometers: Thermometers,
  response: ThermalResponse,
};

/**
 * What an integrator would put in the device tree. The sustainable power is the dynamic power of
 * evenly busy cores whose steady state is at the target. The span is two thirds of their rise: a die
 * heats within milliseconds, so the higher gains of a narrow one make the loop oscillate.
 */
function zoneOf({ cores, levels, rating, response }: Services<typeof needs>, target: number) {
  const tops = Array.from({ length: cores.count }, (_, core) => {
    const { levels: table } = levels.domains[levels.domainOf(core)];
    const [lowest, top] = [table[0], table[table.length - 1]];
    const idle = rating.idle(core, lowest) + (rating.heat?.(core, lowest, target) ?? 0);
    return { idle, dynamic: rating.busy(core, top) - rating.idle(core, top) };
  });
  const uncore = heatBesideCores(rating, response);
  const [cold, hot] = [0, 1].map((load) =>
    response.steady(
      tops.map(({ idle, dynamic }) => idle + load * dynamic),
      uncore,
    ),
  );
  const load = Math.min(...cold.map((kelvin, tile) => (target - kelvin) / (hot[tile] - kelvin)));
  if (!(load > 0))
    throw new InputError(
      'even the idle chip passes the temperature limit. Raise the limit, or cool better.',
    );
  return {
    sustainable: load * sum(tops.map(({ dynamic }) => dynamic)),
    span: (2 / 3) * (target - Math.max(...cold)),
  };
}

export const powerAllocator = definePlugin({
  name: 'power-allocator',
  description:
    "Linux's thermal governor (IPA): a PI loop on the hottest sensor gives a budget, which caps the domains by their demand",
  options: schedutilOptions.extend({
    limit: limitOption,
    period: duration('1 ms').describe('The polling period'),
    margin: z.number().min(0).default(1).describe('How many kelvins below the limit it aims'),
    span: z
      .number()
      .positive()
      .optional()
      .describe(
        "How many kelvins below its target temperature it switches on. Defaults to two thirds of the way to the idle chip's temperature",
      ),
    cutoff: z
      .number()
      .default(0)
      .describe(
        'The integral term accumulates only while the chip is less than this many kelvins below the target. With 0, it does so only above the target',
      ),
    sustainable: quantity('W')
      .optional()
      .describe(
        "The cores' dynamic power that holds the target temperature. Defaults to what the thermal model predicts",
      ),
    governor: z
      .enum(['schedutil', 'performance'])
      .default('schedutil')
      .describe('The governor that chooses the levels below the caps'),
  }),
  problem: ['limit'],
  needs,
  drives: { dvfs: Dvfs },
  signals: {
    'power-allocator.granted': { unit: 'W', description: 'The dynamic power that it grants' },
  },
  start(context, options) {
    const { sim, cores, rating, thermometers, dvfs, signal } = context;
    const target = limitOf(options.limit, thermometers) - options.margin;
    const zone = zoneOf(context, target);
    const { period, span = zone.span, sustainable = zone.sustainable } = options;
    const loop = new PowerLoop(sustainable, span, options.cutoff);
    const [shown, sinceLast] = [signal('power-allocator.granted'), counterWindow(cores)];
    const [wanted, caps] = [0, 1].map(() => dvfs.domains.map(({ levels }) => levels.length - 1));
    const apply = (domain: number) => dvfs.set(domain, Math.min(wanted[domain], caps[domain]));
    const dynamic = (core: number, level: Level) =>
      rating.busy(core, level) - rating.idle(core, level);

    if (options.governor === 'performance') wanted.forEach((_, domain) => apply(domain));
    else
      followLoad(context, options, (domain, level) => {
        wanted[domain] = level;
        apply(domain);
      });

    sim.every(period).subscribe(() => {
      const { busyTime } = sinceLast();
      const wattsAt = (members: readonly number[], level: Level) =>
        sum(members.map((core) => dynamic(core, level) * busyTime[core])) / toSeconds(period);
      const most = dvfs.domains.map((domain) =>
        sum(domain.cores.map((core) => dynamic(core, topLevel(domain)))),
      );
      const requests = dvfs.domains.map(({ cores: members, levels }, domain) =>
        wattsAt(members, levels[dvfs.level(domain)]),
      );
      const hottest = Math.max(
        ...Array.from({ length: thermometers.count }, (_, tile) => thermometers.read(tile)),
      );
      const isOn = hottest >= target - span;
      if (!isOn) loop.reset();
      const budget = isOn ? loop.budget(target - hottest, sum(most)) : sum(most);
      const granted = isOn ? dividePower(budget, requests, most) : most;
      shown.set(budget);
      dvfs.domains.forEach(({ cores: members, levels }, domain) => {
        // An idle domain is capped as if it were busy, since it may be so before the next poll.
        const fits = (level: Level) =>
          (wattsAt(members, level) || dynamic(members[0], level)) <= granted[domain] * (1 + 1e-9);
        caps[domain] = Math.max(0, levels.findLastIndex(fits));
        apply(domain);
      });
    });
  },
});
