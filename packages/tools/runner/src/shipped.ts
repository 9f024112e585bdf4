import { fileURLToPath } from 'node:url';

/** A folder of data that this package ships. */
export const shipped = (folder: string): string =>
  fileURLToPath(new URL(`../${folder}`, import.meta.url));
