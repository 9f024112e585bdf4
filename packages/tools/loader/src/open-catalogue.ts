import path from 'node:path';
import { InputError, isMap, suggest, type Importer, type Plugin } from '@wattloom/kernel';
import type { Catalogue, Entry } from '@wattloom/runner';
import type { Module } from './modules.js';

const isPlugin = (value: unknown): value is Plugin =>
  isMap(value) && typeof value.start === 'function' && typeof value.role === 'string';
const isImporter = (value: unknown): value is Importer =>
  isMap(value) && typeof value.recognises === 'function' && isMap(value.options);

/** The default export if it is one, or else all that the module exports, singly or in lists. */
function exported<T>({ exports }: Module, is: (value: unknown) => value is T): T[] {
  return is(exports.default)
    ? [exports.default]
    : [...new Set(Object.values(exports).flat().filter(is))];
}

function pick(module: Module, source: string, name: string | undefined): Plugin {
  const plugins =
    name === undefined
      ? exported(module, isPlugin)
      : Object.values(module.exports).flat().filter(isPlugin);
  const names = plugins.map((plugin) => plugin.name);
  if (plugins.length === 0)
    throw new InputError(
      `${source} exports no plugin. Write "export default definePlugin({ … })".`,
    );
  if (name === undefined && plugins.length > 1)
    throw new InputError(
      `${source} has several plugins, so name one: ${names.map((each) => `${source}#${each}`).join(', ')}.`,
    );
  const plugin = name === undefined ? plugins[0] : plugins.find((each) => each.name === name);
  if (!plugin)
    throw new InputError(`${source} has no plugin "${name}". ${suggest(name ?? '', names)}`);
  return plugin;
}

const untrusted = (key: string) =>
  new InputError(
    `the trace names ${key}, which is not bundled. Loading it runs its code, so that needs --trust.`,
  );

/**
 * A catalogue that also loads files and npm packages, relative to where their keys were written.
 * `package#name` picks one of several plugins. What a trace names is never loaded.
 */
export function openCatalogue(base: Catalogue): Catalogue {
  const modules = new Map<string, Module | undefined>();

  async function load(source: string, folder: string): Promise<Module | undefined> {
    const id = JSON.stringify([source, path.resolve(folder)]);
    if (!modules.has(id))
      modules.set(id, await (await import('./modules.js')).loadModule(source, folder));
    return modules.get(id);
  }

  async function findForeign(key: string, folder: string | undefined): Promise<Entry | undefined> {
    if (folder === undefined) throw untrusted(key);
    const [, source, name] = /^(.*?)(?:#([^#/\\]+))?$/s.exec(key) ?? [];
    const module = await load(source, folder);
    if (!module) return undefined;
    const plugin = pick(module, source, name);
    (await import('./modules.js')).checkKernel(key, plugin.kernel);
    return { plugin, package: module.package, digest: module.digest };
  }

  return {
    all: () => base.all(),
    find: async (key, folder) => (await base.find(key, folder)) ?? findForeign(key, folder),
    async importers(format, folder) {
      const known = await base.importers();
      if (format === undefined || known.some(({ name }) => name === format)) return known;
      if (folder === undefined) throw untrusted(format);
      const module = await load(format, folder);
      const own = module ? exported(module, isImporter) : [];
      if (module && own.length === 0)
        throw new InputError(
          `${format} exports no importer. Write "export default defineImporter({ … })".`,
        );
      return [...known, ...own.map((importer) => ({ ...importer, name: format }))];
    },
  };
}
