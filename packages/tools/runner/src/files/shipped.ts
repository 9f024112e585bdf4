import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/**
 * A folder of data that this package ships. It is found by name, since the command bundles this code.
 * @internal
 */
export const shipped = (folder: string): string =>
  path.join(createRequire(import.meta.url).resolve('@wattloom/runner/package.json'), '..', folder);

/**
 * The sorted names of the files in such a folder, without their ending.
 * @internal
 */
export const shippedNames = (folder: string, ending: string): string[] =>
  fs
    .readdirSync(shipped(folder))
    .flatMap((file) => (file.endsWith(ending) ? path.basename(file, ending) : []))
    .sort();
