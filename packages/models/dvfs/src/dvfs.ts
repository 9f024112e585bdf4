import { Dvfs, Levels, Silicon, Variation } from '@wattloom/contracts';
import { definePlugin, optional } from '@wattloom/kernel';
import { domainsOf, onDie, startLevel } from './domains.js';
import { options } from './options.js';
import { Regulators } from './regulators.js';

export const dvfs = definePlugin({
  name: 'dvfs',
  role: 'model',
  description: 'Voltage and frequency levels, in domains of one or more cores',
  options,
  needs: { silicon: Silicon, variation: optional(Variation) },
  provides: { levels: Levels, dvfs: Dvfs },
  metrics: {
    'dvfs.transitions': { unit: '', description: "Changes of a domain's level" },
    'dvfs.frequency.mean': {
      unit: 'Hz',
      description: 'The mean frequency over all cores and the whole run',
    },
  },
  signals: {
    'dvfs.requested': {
      unit: 'Hz',
      per: 'domain',
      description: 'The frequency that the controller asked for',
    },
    'dvfs.frequency': { unit: 'Hz', per: 'domain', description: 'The frequency that was applied' },
  },
  start({ sim, silicon, variation, signal, report, profiling }, settings) {
    const domains = domainsOf(settings, silicon.cores);
    const labels = domains.map(({ cores }) => cores.join('+'));
    const first = domains.map((domain) =>
      startLevel(domain, profiling ? 'highest' : settings.start),
    );
    const regulators = new Regulators(
      variation ? domains.map((domain) => onDie(domain, variation)) : domains,
      first,
      {
        sim,
        silicon,
        transition: settings.transition,
        requested: signal('dvfs.requested', labels),
        applied: signal('dvfs.frequency', labels),
      },
    );
    report(() => ({
      'dvfs.transitions': regulators.transitions,
      'dvfs.frequency.mean': regulators.meanFrequency(),
    }));
    return { levels: regulators, dvfs: regulators };
  },
});
