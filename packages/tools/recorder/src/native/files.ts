import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Surroundings } from '../program.js';

const SYSTEM = /^\/(proc|sys|dev(?!\/shm)|run|boot|etc|usr|s?bin|lib\w*)(\/|$)/;
const LOADER_SEGMENT = 3;

function allows(file: string, mode: number): boolean {
  try {
    fs.accessSync(file, mode);
    return true;
  } catch {
    return false;
  }
}

const statOf = (file: string) => (allows(file, fs.constants.F_OK) ? fs.statSync(file) : undefined);
const isInside = (inner: string, outer: string) => inner.startsWith(`${outer}/`);
const withParents = (folder: string): string[] =>
  folder === '/' ? [] : [...withParents(path.dirname(folder)), folder];

/**
 * The outermost folders that a program may write to and that can take a layer. One with a mount
 * inside cannot, since the layer would hide that.
 */
export function writableFolders({ cwd = '.', env = process.env }: Surroundings): string[] {
  const mounts = fs
    .readFileSync('/proc/self/mounts', 'utf8')
    .split('\n')
    .flatMap((line) => line.split(' ').slice(1, 2))
    .map((point) =>
      point.replace(/\\(\d{3})/g, (_, code) => String.fromCharCode(parseInt(code, 8))),
    );
  const own = [cwd, env.HOME, env.TMPDIR, os.tmpdir(), '/var/tmp'].flatMap((folder) =>
    folder && statOf(folder) ? withParents(fs.realpathSync(folder)) : [],
  );
  const others = [...fs.readdirSync('/').map((name) => `/${name}`), ...mounts].filter(
    (folder) => !SYSTEM.test(folder),
  );
  const usable = [...new Set([...own, ...others])].filter(
    (folder) =>
      folder !== '/' &&
      allows(folder, fs.constants.W_OK) &&
      fs.lstatSync(folder).isDirectory() &&
      !mounts.some((point) => isInside(point, folder)),
  );
  return usable.filter((folder) => !usable.some((outer) => isInside(folder, outer)));
}

/** The first argument that names a pipe, whose data only one run can have. */
export const pipeAmong = (command: readonly string[], { cwd = '.' }: Surroundings) =>
  command.find((word) => !word.startsWith('/dev/std') && statOf(path.resolve(cwd, word))?.isFIFO());

export function findProgram(
  name: string,
  { cwd = '.', env = process.env }: Surroundings,
): string | undefined {
  const folders = name.includes('/') ? ['.'] : (env.PATH ?? '/bin:/usr/bin').split(':');
  return folders
    .map((folder) => path.resolve(cwd, folder, name))
    .find((file) => allows(file, fs.constants.X_OK) && statOf(file)?.isFile());
}

/** Whether a file is a 64-bit executable that names no loader, and so loads no library. */
export function isStatic(file: string | undefined): boolean {
  if (!file || !allows(file, fs.constants.R_OK)) return false;
  const head = Buffer.alloc(4096);
  const descriptor = fs.openSync(file, 'r');
  fs.readSync(descriptor, head);
  fs.closeSync(descriptor);
  if (head.toString('latin1', 0, 5) !== '\x7fELF\x02') return false;
  const [table, size, count] = [
    head.readUInt32LE(32),
    head.readUInt16LE(54),
    head.readUInt16LE(56),
  ];
  const types = Array.from({ length: count }, (_, index) => head.at(table + index * size));
  return !types.includes(LOADER_SEGMENT) && !types.includes(undefined);
}
