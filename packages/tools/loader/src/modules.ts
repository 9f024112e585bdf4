import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, isInputError, KERNEL_VERSION, messageOf } from '@wattloom/kernel';
import { satisfies } from 'semver';
import { digestOfCode } from './code-digest.js';
import { evaluate, HOST_MODULES, jitiIn } from './transpiler.js';

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly main?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

export interface Module {
  readonly exports: Readonly<Record<string, unknown>>;
  /** A file's version is a hash of its text. */
  readonly package: { readonly name: string; readonly version: string };
  readonly digest: string;
}

const isPath = (key: string): boolean =>
  /^\.{1,2}([/\\]|$)|\.[cm]?[jt]s$/.test(key) || path.isAbsolute(key);

export function checkKernel(name: string, range: string | undefined): void {
  if (
    range === undefined ||
    /^(file|link|workspace):/.test(range) ||
    satisfies(KERNEL_VERSION, range)
  )
    return;
  throw new InputError(
    `${name} was built for @wattloom/kernel ${range}, but this is ${KERNEL_VERSION}. Install a version of it that fits.`,
  );
}

function manifestIn(folder: string): Manifest | undefined {
  const file = path.join(folder, 'package.json');
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined;
}

function manifestAbove(file: string): Manifest | undefined {
  const folder = path.dirname(file);
  const manifest = manifestIn(folder);
  return manifest?.name || folder === file ? manifest : manifestAbove(folder);
}

function resolve(name: string, folder: string): string | undefined {
  const url = jitiIn(folder).esmResolve(name, { try: true });
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}

function entryOf(key: string, folder: string): { file: string; manifest?: Manifest } | undefined {
  if (!isPath(key)) {
    const file = resolve(key, folder);
    return file === undefined ? undefined : { file, manifest: manifestAbove(file) };
  }
  const place = path.resolve(folder, key);
  if (!fs.existsSync(place))
    throw new InputError(`${key} cannot be read: there is no such file or folder.`);
  if (!fs.statSync(place).isDirectory()) return { file: place };
  const manifest = manifestIn(place);
  const file =
    manifest &&
    (resolve(manifest.name ?? '.', place) ?? resolve(`./${manifest.main ?? 'index.js'}`, place));
  if (!file) throw new InputError(`${key} is a folder, but not a package that has been built.`);
  return { file, manifest };
}

/** Loads a file, a package's folder or an installed package. Returns nothing if no package has that name. */
export async function loadModule(key: string, folder: string): Promise<Module | undefined> {
  try {
    const entry = entryOf(key, path.resolve(folder));
    if (!entry) return undefined;
    const { file, manifest } = entry;
    checkKernel(
      key,
      manifest?.peerDependencies?.['@wattloom/kernel'] ??
        manifest?.dependencies?.['@wattloom/kernel'],
    );
    const source = fs.readFileSync(file, 'utf8');
    const digest = digestOfCode(file, (name, from) =>
      Object.hasOwn(HOST_MODULES, name) ? undefined : resolve(name, from),
    );
    const loaded = await evaluate(jitiIn(path.dirname(file)), file, true);
    const version =
      manifest?.version ?? createHash('sha256').update(source).digest('hex').slice(0, 16);
    return {
      exports: { default: loaded, ...(loaded as object) },
      package: { name: manifest?.name ?? path.basename(file), version },
      digest,
    };
  } catch (error) {
    if (isInputError(error) && error.message.startsWith(key)) throw error;
    throw new InputError(`${key} cannot be loaded: ${messageOf(error).trim()}`);
  }
}
