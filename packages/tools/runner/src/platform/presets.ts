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
import { shipped, shippedNames } from '../files/shipped.js';

const ENDING = '.yaml';
const DATAFLOW = 'fpga-mpsoc-fifo';

const shape = z.object({
  description: z.string().default(''),
  /** The paper or data sheet. */
  source: z.string().default(''),
  published: z.array(z.string()).default([]),
  assumed: z.array(z.string()).default([]),
  models: z.record(z.string(), z.unknown()),
});

/** A chip that a platform can name. It says which of its numbers are published, and which assumed. */
export type Preset = z.output<typeof shape>;

const names = () => shippedNames('presets', ENDING);

const fileOf = (name: string) => path.join(shipped('presets'), name + ENDING);

function readPreset(file: string): Preset {
  const description = readPlatformFile(file);
  try {
    return checkOptions(shape, description.value, []).value;
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new InputError(`${description.placeOf(error.path ?? []).label}: ${error.message}`);
  }
}

/** A preset is one that is shipped, or a file of the user's own. */
function findPreset(name: string, folder: string | undefined): Preset {
  if (names().includes(name)) return readPreset(fileOf(name));
  if (folder === undefined || !/[/\\]|\.(ya?ml|json)$/i.test(name))
    throw optionError(['preset'], `cannot be "${name}". ${suggest(name, names())}`);
  try {
    return readPreset(path.relative('.', path.resolve(folder, name)));
  } catch (error) {
    throw isInputError(error) ? optionError(['preset'], `: ${error.message}`) : error;
  }
}

/** The preset of this name, unless it is one that is shipped. */
export const ownPreset = (name: string, folder: string | undefined): Preset | undefined =>
  names().includes(name) ? undefined : findPreset(name, folder);

export const presets = (): Map<string, Preset> =>
  new Map(names().map((name) => [name, readPreset(fileOf(name))]));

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

/** A dataflow graph takes core-model's place, and keeps its cores. */
function forDataflow({ 'core-model': replaced, ...others }: Preset['models']): Preset['models'] {
  const cores = childOf(replaced, 'cores');
  return { ...(cores !== undefined && { [DATAFLOW]: { cores } }), ...others };
}

/** The models of a preset, with a platform's own options merged over them. */
export function withPreset(
  name: string,
  folder: string | undefined,
  own: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  const preset = findPreset(name, folder).models;
  const isDataflow = own[DATAFLOW] !== undefined && own[DATAFLOW] !== false;
  const models = isDataflow ? forDataflow(preset) : preset;
  const keys = Object.keys({ ...models, ...own });
  return Object.fromEntries(
    keys.map((key) => [key, merged(childOf(models, key), childOf(own, key) ?? {})]),
  );
}
