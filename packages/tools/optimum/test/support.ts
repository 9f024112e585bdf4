import { Dvfs } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { checkPlatform, definePlugin, simulate, use } from '@wattloom/kernel';
import { optimumOf } from '@wattloom/optimum';
import { powerModel } from '@wattloom/power-model';
import { workload } from '@wattloom/workload';

export const LEVELS = [
  { frequency: '1 GHz', voltage: '0.7 V' },
  { frequency: '2 GHz', voltage: '0.9 V' },
  { frequency: '3 GHz', voltage: '1.2 V' },
];

export const modelsOf = (apps, power = {}, { cores, ...levels } = {}) => [
  use(workload, { apps }),
  use(coreModel, cores ? { cores } : {}),
  use(dvfs, { levels: LEVELS, transition: '0 s', ...levels }),
  use(powerModel, power),
];

export const optimum = (models, options) => optimumOf(checkPlatform({ models }), options);

/** The metrics with each core held at a level. */
export function held(models, levels) {
  const hold = definePlugin({
    name: 'hold',
    drives: { dvfs: Dvfs },
    start: ({ dvfs }) => levels.forEach((level, domain) => dvfs.set(domain, level)),
  });
  return simulate({ models, controllers: [use(hold)] }).metrics;
}
