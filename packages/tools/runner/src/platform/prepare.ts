import { basename, isAbsolute } from 'node:path';
import { inputsOf, KERNEL_VERSION, SECTIONS, type CheckedPlatform } from '@wattloom/kernel';
import { distinct, ofInput, ofPreset, type Assumption } from './assumptions.js';
import type { Catalogue } from './catalogue.js';
import { checkDescription, sectionsOf } from './check.js';
import { located, withValue, type Description } from './description.js';
import { loadInput, STORED, type InputCache, type LoadedInput } from '../files/inputs.js';

export type { InputCache, LoadedInput };

/** A platform that is ready to run: checked, and with its files read. */
export interface Prepared {
  readonly description: Description;
  readonly platform: CheckedPlatform;
  /** As a trace holds it: in a fixed order, with every default, and with `input:<id>` for each file. */
  readonly resolved: unknown;
  readonly inputs: readonly LoadedInput[];
  readonly versions: Readonly<Record<string, string>>;
  /** What the importers of its inputs, and a preset of the user's own, had to assume. */
  readonly assumptions?: readonly Assumption[];
  /** The names of its plugins that are not Wattloom's own. */
  readonly foreign?: readonly string[];
  /** Platforms that share this also share their profiling runs. */
  readonly cache?: InputCache;
}

/**
 * A trace holds no absolute path, so a plugin that has one is looked for beside the trace.
 * @internal
 */
export const portableKey = (key: string): string => (isAbsolute(key) ? `./${basename(key)}` : key);

function writtenOut(description: Description, { seed, members }: CheckedPlatform): unknown {
  const sections = SECTIONS.map((section) => {
    const own = members.filter(({ path }) => path[0] === section);
    return [
      section,
      Object.fromEntries(own.map(({ path, written }) => [portableKey(path[1]), written])),
    ];
  });
  const { duration, warmup } = sectionsOf(description);
  return { seed, duration, warmup, ...Object.fromEntries(sections) };
}

export function prepare(
  description: Description,
  catalogue: Catalogue,
  cache: InputCache = new Map(),
): Promise<Prepared> {
  return located(description, async () => {
    const { platform, entries } = await checkDescription(description, catalogue);
    const inputs: LoadedInput[] = [];
    const assumptions = ofPreset(description);
    let resolved = writtenOut(description, platform);
    for (const { input, path } of inputsOf(platform)) {
      const read = await loadInput(input, path, description, catalogue, cache);
      const { name, data } = read;
      assumptions.push(...ofInput(input, read, description));
      let id = inputs.find((other) => other.data === data && other.name === name)?.id;
      if (id === undefined) {
        id = `${inputs.length + 1}/${name}`;
        inputs.push({ id, name, data, kind: input.kind });
      }
      resolved = withValue(resolved, path.with(1, portableKey(String(path[1]))), STORED + id);
    }
    const packages = entries.flatMap((entry) =>
      entry.package ? [[entry.package.name, entry.package.version]] : [],
    );
    return {
      description,
      platform,
      resolved,
      inputs,
      assumptions: distinct(assumptions),
      foreign: entries.flatMap((entry) =>
        entry.digest === undefined && entry.package?.name.startsWith('@wattloom/')
          ? []
          : entry.plugin.name,
      ),
      cache,
      versions: Object.fromEntries([...packages, ['@wattloom/kernel', KERNEL_VERSION]].sort()),
    };
  });
}
