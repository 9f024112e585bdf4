import { SECTIONS, type MetricSpec } from '@wattloom/kernel';
import { childOf, controllersOf, withValue, type Description } from '@wattloom/runner';
import { bundled, catalogue } from './bundled.js';
import { complain } from './terminal.js';

/** A trace's platform without the controllers that only `--trust` would load. */
export async function withoutForeign(description: Description): Promise<Description> {
  let { value } = description;
  for (const key of await controllersOf(description)) {
    if (await catalogue.find(key).catch(() => undefined)) continue;
    complain(`warning: ${key} is left out, since only --trust would load it.`);
    value = withValue(value, ['controllers', key], undefined);
  }
  return { ...description, value };
}

/** The metrics of the bundled plugins that these recorded platforms name, as their manifests declare them. */
export async function specsIn(
  runs: readonly { readonly platform: unknown }[],
): Promise<Record<string, MetricSpec>> {
  const specs: Record<string, MetricSpec> = {};
  for (const section of SECTIONS)
    for (const { platform } of runs)
      for (const key of Object.keys(childOf(platform, section) ?? {}))
        Object.assign(specs, (await bundled.find(key, '.'))?.plugin.metrics);
  return specs;
}
