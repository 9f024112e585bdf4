import { InputError, type Plugin } from '@wattloom/kernel';
import type { Catalogue } from '@wattloom/runner';
import { platformsFor } from './benches.js';
import { inspect, type Finding } from './inspect.js';
import { observe } from './observe.js';

export interface CheckOptions {
  /** The plugin's own. */
  readonly options?: unknown;
  /** Platform files to use in place of the testkit's. */
  readonly platforms?: readonly string[];
  /** The seconds that one of its events may take to compute, on average. Defaults to 0.05. */
  readonly decisionTime?: number;
  /** Gives real time in seconds. */
  readonly clock?: () => number;
}

export interface Verdict {
  readonly passed: boolean;
  readonly findings: readonly (Finding & { readonly platform: string })[];
}

/** Runs a plugin twice on each platform that it starts on, and judges what it did. */
export async function checkPlugin(
  plugin: Plugin,
  catalogue: Catalogue,
  settings: CheckOptions = {},
): Promise<Verdict> {
  const {
    options,
    platforms,
    decisionTime = 0.05,
    clock = () => performance.now() / 1000,
  } = settings;
  const { benches, refusals } = await platformsFor(plugin, catalogue, options, platforms);
  if (benches.length === 0)
    throw new InputError(
      `${plugin.name} starts on none of the platforms. Name one that has what it needs, with --platform FILE. It was refused for these reasons:\n${refusals.join('\n')}`,
    );
  const findings: Verdict['findings'][number][] = [];
  for (const { name, prepared } of benches) {
    const once = (watched: boolean) => observe(prepared, plugin.name, clock, watched);
    const first = await once(true);
    for (const finding of inspect(first, first.failure ? first : await once(false), decisionTime))
      findings.push({ platform: name, ...finding });
  }
  return { passed: findings.every(({ passed }) => passed), findings };
}
