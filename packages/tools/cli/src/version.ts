import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);

export const versionOf = (name: string): string =>
  (require(`${name}/package.json`) as { version: string }).version;

export const folderOf = (name: string): string =>
  path.dirname(require.resolve(`${name}/package.json`));
