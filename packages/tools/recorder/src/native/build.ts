import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '@wattloom/kernel';
import type { Surroundings } from '../program.js';

export const LIBRARY = 'wattloom-recorder.so';

/** The compiled parts of the recorder. */
export interface Tools {
  readonly library: string;
  readonly helper: string;
  /** Where they lie. It outlasts the recording if the user has a cache. */
  readonly folder: string;
}

/** The sources are found by the package's name, since the command bundles this code. */
const sourceFolder = () =>
  path.join(createRequire(import.meta.url).resolve('@wattloom/recorder/package.json'), '../native');

function cacheFolder(): string | undefined {
  try {
    const folder = path.resolve(
      process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'),
      'wattloom',
    );
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
    return folder;
  } catch {
    return undefined;
  }
}

/** Changes with the sources and with the C library that they are built for. */
function versionOf(files: readonly string[]): string {
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  if (!header.glibcVersionRuntime) throw new InputError('timing a program needs Linux with glibc.');
  const hash = createHash('sha256').update(`${process.arch} ${header.glibcVersionRuntime}`);
  for (const file of files) hash.update(fs.readFileSync(file));
  return hash.digest('hex').slice(0, 16);
}

async function compile(flags: readonly string[], { env, signal }: Surroundings): Promise<void> {
  try {
    await promisify(execFile)('cc', ['-O2', '-std=gnu11', '-w', ...flags], { env, signal });
  } catch (error) {
    const { code, stderr = '' } = error as { code?: unknown; stderr?: string };
    throw new InputError(
      code === 'ENOENT'
        ? 'timing a program needs a C compiler, and cc is not on the PATH. Install one, such as with "apt install gcc".'
        : `cc cannot compile the recorder's library: ${/.*error.*/.exec(stderr)?.[0] ?? (stderr.trim() || 'it failed')}.`,
    );
  }
}

/** Compiles the library and the helper on first use: into the user's cache, or else into `scratch`. */
export async function buildTools(scratch: string, surroundings: Surroundings): Promise<Tools> {
  const sources = sourceFolder();
  const files = fs
    .readdirSync(sources, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.[ch]$/.test(name))
    .sort()
    .map((name) => path.join(sources, name));
  const folder = path.join(cacheFolder() ?? scratch, `recorder-${versionOf(files)}`);
  fs.mkdirSync(folder, { recursive: true });

  async function built(name: string, part: string, flags: readonly string[]): Promise<string> {
    const target = path.join(folder, name);
    if (fs.existsSync(target)) return target;
    // Another recording may be compiling too.
    const staging = fs.mkdtempSync(`${target}-`);
    try {
      const own = files.filter((file) => file.endsWith('.c') && path.dirname(file).endsWith(part));
      await compile([...own, ...flags, '-o', path.join(staging, name)], surroundings);
      fs.renameSync(path.join(staging, name), target);
    } finally {
      fs.rmSync(staging, { recursive: true, force: true });
    }
    return target;
  }

  const shared = ['-shared', '-fPIC', '-fvisibility=hidden', '-pthread', '-ldl'];
  const library = await built(LIBRARY, 'preload', shared);
  return { library, helper: await built('helper', 'helper', []), folder };
}
