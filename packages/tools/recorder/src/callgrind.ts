import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { causeOf } from '@wattloom/importers';
import { InputError, RunError, type z } from '@wattloom/kernel';
import { LINE, type callgrindOptions } from './callgrind-options.js';
import { failureOf, unrunnable, type Surroundings } from './program.js';
import { RULE_DUMPS } from './rule/dumps.js';

const LOG = 'valgrind.log';
const PROFILE = 'profile.';

/** The command that runs a program under callgrind. `dumps` are further options that say what it writes. */
export function underCallgrind(
  command: readonly string[],
  { l1i, l1d, l2, interval }: z.output<typeof callgrindOptions>,
  folder: string,
  dumps: readonly string[],
): string[] {
  const escaped = folder.replaceAll('%', '%%');
  return [
    'valgrind',
    '--tool=callgrind',
    '--quiet',
    '--vgdb=no',
    '--trace-children=yes',
    '--cache-sim=yes',
    '--branch-sim=yes',
    '--separate-threads=yes',
    '--combine-dumps=yes',
    '--dump-line=no',
    `--dump-every-bb=${interval}`,
    `--log-file=${path.join(escaped, LOG)}`,
    `--callgrind-out-file=${path.join(escaped, PROFILE)}%p`,
    ...Object.entries({ I1: l1i, D1: l1d, LL: l2 }).map(
      ([name, { size, ways }]) => `--${name}=${size},${ways},${LINE}`,
    ),
    ...dumps,
    '--',
    ...command,
  ];
}

/** The profile that callgrind has left of each process, by its pid. */
export const profilesIn = (folder: string): Map<number, string> =>
  new Map(
    fs
      .readdirSync(folder)
      .filter((name) => name.startsWith(PROFILE))
      .sort()
      .map((name) => [Number(name.slice(PROFILE.length)), path.join(folder, name)]),
  );

export const NO_VALGRIND =
  'recording needs valgrind, which is not on the PATH. Install it, such as with "apt install valgrind".';

/** What valgrind itself said, without its notes on the host's caches and on our options. */
export function complaintsIn(folder: string): string {
  const log = path.join(folder, LOG);
  const lines = fs.existsSync(log) ? fs.readFileSync(log, 'utf8').split('\n') : [];
  const said = lines
    .filter((line) => !line.startsWith('--') && !line.includes('Using source line as position'))
    .map((line) => line.replace(/^==\d+==/, '').trim());
  return said
    .filter(Boolean)
    .slice(0, 3)
    .map((line) => `\nvalgrind: ${line}`)
    .join('');
}

/** Runs a command under callgrind, and returns the profile of each of its processes. */
export async function runCallgrind(
  command: readonly string[],
  options: z.output<typeof callgrindOptions>,
  folder: string,
  { quiet, ...surroundings }: Surroundings,
): Promise<string[]> {
  const [valgrind, ...flags] = underCallgrind(command, options, folder, RULE_DUMPS);
  surroundings.onCounting?.();
  const child = spawn(valgrind, flags, {
    ...surroundings,
    stdio: quiet ? 'ignore' : ['inherit', 2, 2],
  });
  const [status, signal] = await new Promise<[number | null, string | null]>((resolve, reject) => {
    child.on('close', (...end) => resolve(end));
    child.on('error', (error: NodeJS.ErrnoException) => {
      if (error.name === 'AbortError') return;
      reject(
        new InputError(
          error.code === 'ENOENT' ? NO_VALGRIND : `valgrind cannot be started: ${causeOf(error)}.`,
        ),
      );
    });
  });
  const profiles = [...profilesIn(folder).values()];
  if (status === 0) return profiles;
  if (profiles.length === 0 && (status === 126 || status === 127))
    throw unrunnable(command[0], status === 127);
  throw new RunError(failureOf(command[0], status, signal) + complaintsIn(folder));
}
