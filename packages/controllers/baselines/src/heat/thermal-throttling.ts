import { Dvfs, Thermometers } from '@wattloom/contracts';
import { definePlugin, duration, InputError, quantity, z } from '@wattloom/kernel';

const USUAL_TRIGGER = 358.15;

/** Down a level above the trigger, up one below the release, and between them no change. */
export function throttlingStep(kelvin: number, trigger: number, release: number): -1 | 0 | 1 {
  if (kelvin > trigger) return -1;
  return kelvin < release ? 1 : 0;
}

export const thermalThrottling = definePlugin({
  name: 'thermal-throttling',
  description:
    'Slows a domain while its hottest core is too hot, and speeds it up when that has cooled. It ignores the budget',
  options: z.object({
    period: duration('1 ms').describe('The control period'),
    trigger: quantity('K')
      .optional()
      .describe(
        "Above this temperature a domain goes down a level. Defaults to `margin` below the thermal model's limit, or to 85 °C",
      ),
    margin: z
      .number()
      .min(0)
      .default(5)
      .describe("How many kelvins below the thermal model's limit the default trigger is"),
    hysteresis: z
      .number()
      .min(0)
      .default(3)
      .describe('How many kelvins below the trigger it must be to go up a level'),
  }),
  needs: { thermometers: Thermometers },
  drives: { dvfs: Dvfs },
  metrics: {
    'thermal-throttling.share': {
      unit: '%',
      warmup: 'own',
      description: 'The share of the periods that a domain spent below its top level, on average',
    },
  },
  start({ sim, thermometers, dvfs, report }, options) {
    const { limit } = thermometers;
    const { period, hysteresis, margin } = options;
    const { trigger = limit === undefined ? USUAL_TRIGGER : limit - margin } = options;
    if (hysteresis >= trigger)
      throw new InputError('the hysteresis must be less than the trigger temperature in kelvins.', [
        'hysteresis',
      ]);
    let [slowed, all] = [0, 0];
    sim.afterWarmup(() => ([slowed, all] = [0, 0]));
    sim.every(period).subscribe(() =>
      dvfs.domains.forEach(({ cores, levels }, domain) => {
        all++;
        if (dvfs.level(domain) < levels.length - 1) slowed++;
        const hottest = Math.max(...cores.map((core) => thermometers.read(core)));
        dvfs.step(domain, throttlingStep(hottest, trigger, trigger - hysteresis));
      }),
    );
    report(() => ({ 'thermal-throttling.share': all > 0 ? slowed / all : undefined }));
  },
});
