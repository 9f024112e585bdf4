import { importers } from '@wattloom/importers';
import type { Importer, Plugin } from '@wattloom/kernel';

export interface Entry {
  readonly plugin: Plugin;
  /** The package that it comes from, for the trace. */
  readonly package?: { readonly name: string; readonly version: string };
}

/** Where the keys of a platform file are looked up. */
export interface Catalogue {
  find(key: string): Promise<Entry | undefined>;
  all(): Promise<readonly Entry[]>;
  importers(): Promise<readonly Importer[]>;
}

/** A catalogue of these plugins and the bundled importers. */
export function catalogueOf(plugins: readonly Plugin[]): Catalogue {
  const entries = plugins.map((plugin) => ({ plugin }));
  return {
    find: async (key) => entries.find(({ plugin }) => plugin.name === key),
    all: async () => entries,
    importers: async () => importers,
  };
}
