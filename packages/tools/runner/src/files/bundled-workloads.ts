import type { Program } from '@wattloom/contracts';
import { openSource } from '@wattloom/importers';
import { InputError, suggest, type Source } from '@wattloom/kernel';
import { workloadCodec } from '@wattloom/trace';
import { shipped, shippedNames } from './shipped.js';

const PREFIX = 'bundled:';
const ENDING = '.wlw.gz';

const names = () => shippedNames('workloads', ENDING);

export const isBundled = (written: string): boolean => written.startsWith(PREFIX);

/**
 * Opens what a user names as an input: a path relative to `folder`, or `bundled:NAME`.
 * @internal
 */
export function openInput(written: string, folder = '.'): Source {
  if (!isBundled(written)) return openSource(written, folder);
  const name = written.slice(PREFIX.length).trim();
  if (!names().includes(name))
    throw new InputError(`"${name}" is not a bundled workload. ${suggest(name, names())}`);
  return openSource(name + ENDING, shipped('workloads'));
}

/** The recorded programs that come with Wattloom, by the name that a platform gives as a `file`. */
export const bundledWorkloads = (): Map<string, Program> =>
  new Map(
    names().map((name) => [PREFIX + name, workloadCodec.decode(openInput(PREFIX + name).chunks())]),
  );
