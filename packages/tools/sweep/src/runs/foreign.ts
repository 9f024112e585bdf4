import path from 'node:path';
import { z, type Member } from '@wattloom/kernel';
import { portableKey, type Catalogue, type Prepared } from '@wattloom/runner';
import { digestOfFile, digestShape } from './digest.js';

export const foreignShape = z.object({
  /** Its key in the recipe's platform. */
  key: z.string(),
  name: z.string(),
  /** Of its code. A bundled plugin that starts programs has none. */
  digest: digestShape.optional(),
  /** The other files that it may read, by their path from its folder. */
  files: z.record(z.string(), digestShape),
});

/** A plugin whose results can change while Wattloom's version stays: a user's own, or one that starts a program. */
export type Foreign = z.output<typeof foreignShape>;

/** Where this machine finds such a plugin. */
export interface PluginSource {
  readonly key: string;
  readonly folder: string;
}

/** The plugins that are not bundled, or that start a program: those for which a trace needs `--trust`. */
export async function foreignMembers(
  { platform }: Prepared,
  catalogue: Catalogue,
): Promise<Member[]> {
  const members: Member[] = [];
  for (const member of platform.members)
    if (!(await catalogue.find(member.path[1]).catch(() => undefined))) members.push(member);
  return members;
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/**
 * Identifies a plugin by its code, by any file that one of its options names, such as the script
 * of a bridge, and by the files in `depends`, whose paths are absolute.
 */
export async function identify(
  { description, resolved }: Prepared,
  { plugin, path: [section, key] }: Member,
  catalogue: Catalogue,
  depends: readonly string[],
): Promise<{ foreign: Foreign; source: PluginSource }> {
  const place = description.placeOf([section, key]);
  const folder = path.resolve(place.folder ?? place.trusted ?? '.');
  const portable = portableKey(key);
  const options = (resolved as Record<string, Record<string, unknown>>)[section][portable];
  const names = [...textsIn(options), ...depends.map((file) => path.relative(folder, file))];
  const files = names.sort().flatMap((name) => {
    const digest = digestOfFile(path.resolve(folder, name));
    return digest === undefined ? [] : [[name, digest] as const];
  });
  const digest = (await catalogue.find(key, folder))?.digest;
  return {
    foreign: { key: portable, name: plugin.name, digest, files: Object.fromEntries(files) },
    source: { key, folder },
  };
}

/** The first of a plugin's files that is missing or different in `folder`. */
export const changedFile = ({ files }: Foreign, folder: string): string | undefined =>
  Object.keys(files).find((name) => digestOfFile(path.resolve(folder, name)) !== files[name]);
