import path from 'node:path';
import { InputError, RunError, suggest } from '@wattloom/kernel';
import type { Host } from '../host.js';
import { changedFile, type Foreign, type PluginSource } from '../runs/foreign.js';
import type { Recipe } from '../runs/recipe.js';

/** A plugin that a worker's operator has allowed. */
export interface Allowed extends PluginSource, Pick<Foreign, 'name' | 'digest'> {}

/** Loads the plugins now, so that a mistake shows at the start. */
export async function allowedPlugins(
  keys: readonly string[],
  { catalogue }: Host,
): Promise<Allowed[]> {
  const folder = path.resolve('.');
  const allowed: Allowed[] = [];
  for (const key of keys) {
    const entry = await catalogue.find(key, folder);
    if (!entry) {
      const names = (await catalogue.all()).map(({ plugin }) => plugin.name);
      throw new InputError(`--allow ${key}: that is not a known plugin. ${suggest(key, names)}`);
    }
    allowed.push({ key, folder, name: entry.plugin.name, digest: entry.digest });
  }
  return allowed;
}

/** The worker's own copies of a recipe's plugins. They are matched by content, and no path of the job is loaded. */
export function admit(
  recipe: Recipe,
  version: string,
  allowed: readonly Allowed[],
): PluginSource[] {
  const refusal = (reason: string) => new RunError(`a worker refused it: ${reason}.`);
  if (recipe.version !== version)
    throw refusal(`it is for version ${recipe.version}, and the worker has ${version}`);
  return recipe.plugins.map((plugin) => {
    const namesakes = allowed.filter(({ name }) => name === plugin.name);
    if (namesakes.length === 0) throw refusal(`it was not started with --allow ${plugin.key}`);
    const source = namesakes.find(({ digest }) => digest === plugin.digest);
    if (!source) throw refusal(`the ${plugin.key} that it loaded differs from the sweep's`);
    const file = changedFile(plugin, source.folder);
    if (file !== undefined) throw refusal(`its folder has no ${file} that equals the sweep's`);
    return { key: source.key, folder: source.folder };
  });
}
