import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);

/** The bundle knows the versions of the packages in it, as JSON, and need not look for each. */
declare const BUNDLED_VERSIONS: string | undefined;
const known: Partial<Record<string, string>> =
  typeof BUNDLED_VERSIONS === 'string' ? JSON.parse(BUNDLED_VERSIONS) : {};

export const versionOf = (name: string): string =>
  known[name] ?? (require(`${name}/package.json`) as { version: string }).version;

export const folderOf = (name: string): string =>
  path.dirname(require.resolve(`${name}/package.json`));
