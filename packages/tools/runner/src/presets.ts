import fs from 'node:fs';
import path from 'node:path';
import {
  checkOptions,
  isInputError,
  isMap,
  InputError,
  optionError,
  suggest,
  z,
} from '@wattloom/kernel';
import { childOf } from './description.js';
import { readPlatformFile } from './platform-file.js';
import { shipped } from './shipped.js';

const ENDING = '.yaml';

const shape = z.object({
  description: z.string(),
  /** The paper or data sheet. */
  source: z.string(),
  published: z.array(z.string()),
  assumed: z.array(z.string()),
  models: z.record(z.string(), z.unknown()),
});

/** A chip that a platform can name. It says which of its numbers are published, and which assumed. */
export type Preset = z.output<typeof shape>;

const names = () =>
  fs
    .readdirSync(shipped('presets'))
    .flatMap((file) => (file.endsWith(ENDING) ? path.basename(file, ENDING) : []))
    .sort();

function readPreset(name: string): Preset {
  const description = readPlatformFile(path.join(shipped('presets'), name + ENDING));
  try {
    return checkOptions(shape, description.value, []).value;
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new InputError(`${description.placeOf(error.path ?? []).label}: ${error.message}`);
  }
}

export const presets = (): Map<string, Preset> =>
  new Map(names().map((name) => [name, readPreset(name)]));

/** Maps merge key by key, and anything else replaces. An empty value brings the option's default back. */
function merged(base: unknown, own: unknown): unknown {
  if (own === undefined) return base;
  // This is how a setting such as levels.0.voltage arrives.
  if (
    Array.isArray(base) &&
    isMap(own) &&
    Object.keys(own).every((key) => /^\d+$/.test(key) && key in base)
  )
    return base.map((item, index) => merged(item, own[index]));
  if (!isMap(base) || !isMap(own)) return own;
  const keys = Object.keys({ ...base, ...own }).filter((key) => childOf(own, key) !== null);
  return Object.fromEntries(
    keys.map((key) => [key, merged(childOf(base, key), childOf(own, key))]),
  );
}

/** The models of a preset, under a platform's own. A model that the platform sets to `false` is left out. */
export function withPreset(
  name: string,
  own: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  if (!names().includes(name))
    throw optionError(['preset'], `cannot be "${name}". ${suggest(name, names())}`);
  const { models } = readPreset(name);
  const keys = Object.keys({ ...models, ...own }).filter((key) => own[key] !== false);
  return Object.fromEntries(
    keys.map((key) => [key, merged(childOf(models, key), childOf(own, key) ?? {})]),
  );
}
