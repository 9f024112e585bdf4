import { fairSpeedup } from '@wattloom/contracts';
import { Simulation, type Metrics } from '@wattloom/kernel';
import type { Catalogue } from './catalogue.js';
import { underEach } from './controllers.js';
import type { Description } from './description.js';
import { prepare, type InputCache, type Prepared } from './prepare.js';
import type { Listener } from './record.js';
import { run, type Outcome, type Progress } from './run.js';

export interface ComparedRun extends Outcome {
  readonly controller: string;
}

/** The metric that `compare` adds: the harmonic mean of the applications' speeds relative to full speed. */
export const FAIR_SPEEDUP = 'speedup.fair';

function atFullSpeed({ platform }: Prepared): Metrics {
  const members = platform.members.filter(({ plugin }) => plugin.role === 'model');
  return new Simulation({ ...platform, members }, { profiling: true }).run().metrics;
}

/** Runs one platform, with one seed, under each of the named controllers. */
export async function compare(
  description: Description,
  controllers: readonly string[],
  catalogue: Catalogue,
  progress?: Progress,
  listenerOf?: (prepared: Prepared, controller: string) => Listener,
): Promise<ComparedRun[]> {
  const cache: InputCache = new Map();
  const platforms: Prepared[] = [];
  for (const each of await underEach(description, controllers, catalogue, '--controllers'))
    platforms.push(await prepare(each, catalogue, cache));
  const runs: ComparedRun[] = [];
  let fullSpeed: Metrics | undefined;
  for (const [index, prepared] of platforms.entries()) {
    const { metrics, units, warnings } = await run(prepared, {
      listener: listenerOf?.(prepared, controllers[index]),
      progress: (done) => progress?.((index + done) / platforms.length),
    });
    const hasApps = Object.keys(metrics).some((name) => name.startsWith('app.'));
    const speedup = hasApps
      ? fairSpeedup(metrics, (fullSpeed ??= atFullSpeed(prepared)))
      : undefined;
    runs.push({
      controller: controllers[index],
      metrics: speedup === undefined ? metrics : { ...metrics, [FAIR_SPEEDUP]: speedup },
      units: { ...units, [FAIR_SPEEDUP]: '' },
      warnings,
    });
  }
  return runs;
}
