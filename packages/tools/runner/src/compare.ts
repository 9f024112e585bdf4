import { runInTurn, type Batch } from './batch.js';
import type { Catalogue } from './catalogue.js';
import { underEach } from './controllers.js';
import type { Description } from './description.js';
import { fairSpeedupOf } from './fair-speedup.js';
import { prepare, type InputCache, type Prepared } from './prepare.js';
import type { Listener } from './record.js';
import type { Outcome, Progress } from './run.js';

export interface ComparedRun extends Outcome {
  readonly controller: string;
}

export interface CompareOptions {
  readonly progress?: Progress;
  readonly listenerOf?: (prepared: Prepared, controller: string) => Listener;
  /** What makes the runs, unless they have listeners, which only this thread can call. */
  readonly batch?: Batch;
}

/** Runs one platform, with one seed, under each of the named controllers. */
export async function compare(
  description: Description,
  controllers: readonly string[],
  catalogue: Catalogue,
  { progress, listenerOf, batch = runInTurn }: CompareOptions = {},
): Promise<ComparedRun[]> {
  const cache: InputCache = new Map();
  const platforms: Prepared[] = [];
  for (const each of await underEach(description, controllers, catalogue, '--controllers'))
    platforms.push(await prepare(each, catalogue, cache));
  if (platforms.length === 0) return [];
  const listeners = listenerOf && platforms.map((each, at) => listenerOf(each, controllers[at]));
  const outcomes = await (listeners
    ? runInTurn(platforms, progress, listeners)
    : batch(platforms, progress));
  return outcomes
    .map(fairSpeedupOf(platforms[0]))
    .map((outcome, index) => ({ controller: controllers[index], ...outcome }));
}
