import type { Bus } from './bus.js';
import type { Actor, Engine } from './engine.js';
import { suggest } from './errors.js';
import type { Plugin, PluginContext } from './plugin.js';
import { findMetric, Sampled, Signal, SignalOpened, Warned, type Metrics } from './signals.js';
import { toSeconds } from './time.js';

/** The metrics that every run has. */
export const KERNEL_METRICS = {
  time: { unit: 's', description: 'Simulated time until the run ended' },
};

type Outlets = Pick<PluginContext, 'signal' | 'report' | 'warn'>;

/** Gathers what plugins tell the user, and holds them to what their manifests declare. */
export class Findings {
  readonly warnings = new Set<string>();
  private readonly signals = new Set<string>();
  private readonly reports: ((metrics: Map<string, number>) => void)[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly bus: Bus,
  ) {}

  metrics(): Metrics {
    const metrics = new Map([['time', toSeconds(this.engine.now)]]);
    for (const report of this.reports) report(metrics);
    return Object.fromEntries([...metrics].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  outletsOf(plugin: Plugin, actor: Actor): Outlets {
    return {
      signal: (name, labels) => this.open(plugin, name, labels),
      report: (read) => {
        this.reports.push((metrics) =>
          this.engine.guard(actor, () => collect(plugin, read(), metrics)),
        );
      },
      warn: (message) => {
        const warning = `${plugin.name}: ${message}`;
        if (this.warnings.has(warning)) return;
        this.warnings.add(warning);
        this.bus.publisher(Warned).publish(warning);
      },
    };
  }

  private open(plugin: Plugin, name: string, labels: readonly string[] | number = ['']): Signal {
    if (!Object.hasOwn(plugin.signals, name)) {
      throw new Error(
        `the signal "${name}" is not in its manifest. ${suggest(name, Object.keys(plugin.signals))}`,
      );
    }
    if (this.signals.has(name)) throw new Error(`the signal "${name}" is already open`);
    const signal = new Signal(this.signals.size, this.bus.publisher(Sampled));
    this.signals.add(name);
    const { unit, description, per = '', shape = 'level' } = plugin.signals[name];
    this.bus.publisher(SignalOpened).publish({
      name,
      unit,
      description,
      per,
      shape,
      plugin: plugin.name,
      labels:
        typeof labels === 'number'
          ? Array.from({ length: labels }, (_, index) => `${index}`)
          : labels,
    });
    return signal;
  }
}

function collect(
  plugin: Plugin,
  values: Readonly<Record<string, number | undefined>>,
  metrics: Map<string, number>,
): void {
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) continue;
    if (!findMetric(plugin.metrics, name))
      throw new Error(`the metric "${name}" is not in its manifest`);
    if (!Number.isFinite(value)) throw new Error(`the metric "${name}" is ${value}`);
    if (metrics.has(name)) throw new Error(`the metric "${name}" is already reported`);
    metrics.set(name, value);
  }
}
