import type { Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';

/**
 * The file that a configuration or a layer file names. HotSpot reads the path from wherever it was
 * started, perhaps on another machine. So this looks from the naming file's folder and the one above,
 * and then leaves out the path's first folders one by one.
 */
export function namedFile(source: Source, written: string, line: number | undefined): Source {
  const parts = written.split(/[\\/]/);
  const tails = parts.map((_, first) => parts.slice(first).join('/'));
  for (const path of [tails[0], `../${tails[0]}`, ...tails.slice(1)]) {
    const found = source.sibling(path);
    if (found && !found.isFolder) return found;
  }
  throw faultIn(source, line, `there is no file "${written}". Put it beside ${source.name}.`);
}
