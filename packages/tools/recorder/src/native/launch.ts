import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { causeOf } from '@wattloom/importers';
import { InputError, RunError } from '@wattloom/kernel';
import { failureOf, unrunnable, type Surroundings } from '../program.js';
import { LIBRARY, type Tools } from './build.js';
import { createLog, readLog, type Entry, type Settings } from './log.js';

/** What one recording works with. */
export interface Bench {
  readonly tools: Tools;
  /** An empty folder, whose path has no space or colon. */
  readonly folder: string;
  readonly surroundings: Surroundings;
}

/** One run of the program with the library preloaded. Times are in seconds. */
export interface Pass {
  readonly entries: readonly Entry[];
  readonly pid: number;
  readonly wall: number;
  readonly user: number;
  readonly system: number;
  /** Whether some of its processes still ran when it had ended. */
  readonly orphans: boolean;
}

/** What the helper says, by the first word of each line. */
type Report = Partial<Record<string, number>>;

/** By this factor and these seconds, the CPU time of the same work can differ from run to run. */
const [MOST_NOISE, START_UP] = [2.5, 0.002];

const nameOf = (constants: object, value?: number) =>
  Object.entries(constants).find(([, each]) => each === value)?.[0] ?? String(value);

async function runHelper(
  { tools, folder, surroundings }: Bench,
  mode: string,
  writable: readonly string[],
  command: readonly string[],
  variables: NodeJS.ProcessEnv,
): Promise<Report> {
  const { quiet, env = process.env, ...rest } = surroundings;
  // The loader splits its list at spaces and colons, which the cache's path may hold.
  const library = path.join(folder, LIBRARY);
  if (!fs.existsSync(library)) fs.symlinkSync(tools.library, library);
  const libraries = [library, env.LD_PRELOAD ?? []].flat().join(':');
  const output = quiet || mode !== 'time' ? 'ignore' : 2;
  const child = spawn(tools.helper, [mode, folder, libraries, ...writable, '--', ...command], {
    ...rest,
    env: { ...env, ...variables },
    stdio: [quiet ? 'ignore' : 'inherit', output, output, 'pipe'],
  });
  const ended = new Promise((resolve, reject) => {
    child.on('close', resolve).on('error', (error) => {
      if (error.name !== 'AbortError')
        reject(new InputError(`${command[0]} cannot be started: ${causeOf(error)}.`));
    });
  });
  const [said] = await Promise.all([text(child.stdio[3] as Readable), ended]);
  const lines = said.split('\n').map((line) => line.split(' '));
  return Object.fromEntries(lines.map(([key, value]) => [key, Number(value)]));
}

/**
 * Runs a command to its end. With `writable`, what it changes in those folders is thrown away and it
 * can change no others. That gives nothing where the system does not allow it.
 */
export async function runPass(
  bench: Bench,
  command: readonly string[],
  settings: Settings,
  writable?: readonly string[],
): Promise<Pass | undefined> {
  const log = path.join(bench.folder, settings.counting ? 'counted.log' : 'timed.log');
  createLog(log, settings);
  const mode = writable ? 'count-apart' : settings.counting ? 'count' : 'time';
  const report = await runHelper(bench, mode, writable ?? [], command, {
    WATTLOOM_RECORDING: log,
    // A thread that spins in a library would be counted, and LLVM's OpenMP would be timed too.
    KMP_BLOCKTIME: '0',
    ...(settings.counting && { OMP_WAIT_POLICY: 'passive', GOMP_SPINCOUNT: '0' }),
  });
  if (report.isolation !== undefined) return undefined;
  const { pid, wall = 0, user = 0, system = 0, start, status, signal } = report;
  if (start !== undefined) throw unrunnable(command[0], start === os.constants.errno.ENOENT);
  if (pid === undefined) throw new RunError(`${command[0]} was stopped, so nothing was recorded.`);
  if (status !== 0)
    throw new RunError(
      failureOf(
        command[0],
        status,
        signal === undefined ? '' : nameOf(os.constants.signals, signal),
      ),
    );
  return { entries: readLog(log), pid, wall, user, system, orphans: report.orphans === 1 };
}

const cpuOf = ({ user, system }: Pass) => user + system;

/** Times a command `takes` times. Other work on the machine only adds CPU time, so the least is kept. */
export async function bestTake(
  bench: Bench,
  command: readonly string[],
  settings: Settings,
  takes: number,
): Promise<Pass | undefined> {
  const first = await runPass(bench, command, settings);
  const silent = { ...bench, surroundings: { ...bench.surroundings, quiet: true } };
  let best = first;
  for (
    let take = 2;
    first && best && take <= takes && !bench.surroundings.signal?.aborted;
    take++
  ) {
    const next = await runPass(silent, command, settings);
    if (next && cpuOf(next) + START_UP < cpuOf(first) / MOST_NOISE)
      throw new InputError(
        `take ${take} did far less work than the first, as when a program reads standard input or finds its results there. Set takes=1.`,
        ['takes'],
      );
    if (next && cpuOf(next) < cpuOf(best)) best = next;
  }
  return best;
}
