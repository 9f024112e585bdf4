import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);

/** The bundle knows the versions of the packages in it, and need not look for each. */
declare const BUNDLED_VERSIONS: Readonly<Record<string, string | undefined>> | undefined;

export const versionOf = (name: string): string =>
  (typeof BUNDLED_VERSIONS === 'undefined' ? undefined : BUNDLED_VERSIONS[name]) ??
  (require(`${name}/package.json`) as { version: string }).version;

export const folderOf = (name: string): string =>
  path.dirname(require.resolve(`${name}/package.json`));
