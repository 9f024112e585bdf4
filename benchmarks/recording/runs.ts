import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { coreModel } from '@wattloom/core-model';
import { simulate, use } from '@wattloom/kernel';
import { recordProgram, type Measured } from '@wattloom/recorder';
import { workload } from '@wattloom/workload';
import { ENVIRONMENT } from '../../packages/tools/recorder/recordings/programs.js';

export interface Run {
  readonly command: readonly string[];
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
}

/** Compiles a C file of this folder, and gives the command that runs it. */
export function compiled(name: string, cwd: string): string {
  const source = path.join(import.meta.dirname, `${name}.c`);
  execFileSync('cc', ['-O1', '-pthread', '-fopenmp', source, '-o', name], { cwd });
  return `./${name}`;
}

/** The times of a run without the recorder, as bash takes them. */
export function plain({
  command,
  cwd,
  env = ENVIRONMENT,
}: Run): Pick<Measured, 'wallTime' | 'cpuTime'> {
  const script = 'TIMEFORMAT="%3R %3U %3S"; time "$@" >/dev/null 2>&1';
  const { status, stderr } = spawnSync('bash', ['-c', script, '-', ...command], {
    cwd,
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`${command.join(' ')} failed. Is it installed?`);
  const [wallTime, user, system] = String(stderr).split(' ').map(Number);
  return { wallTime, cpuTime: user + system };
}

/** Records a run. `timeOn` simulates it at the host's clock, by default with a core for each thread. */
export async function recorded({ command, cwd, env = ENVIRONMENT }: Run, counts?: 'none') {
  const { data, measured } = await recordProgram(command, { counts }, { cwd, env, quiet: true });
  if (!measured) throw new Error(data.warnings?.join(' '));
  const apps = [{ file: { name: 'app', data } }];
  const timeOn = (cores?: number) =>
    simulate({
      models: [
        use(workload, { apps }),
        use(coreModel, { cores, frequency: `${measured.clock} Hz` }),
      ],
    }).metrics.time;
  return { ...measured, timeOn };
}

/** The results of each run, over rounds in which they take turns. */
export async function inTurns<A, B>(rounds: number, first: () => Promise<A>, second: () => B) {
  const results: [A[], B[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    results[0].push(await first());
    results[1].push(second());
  }
  return results;
}

/** Other work on the machine only ever adds time. */
export const least = <Result>(results: readonly Result[], time: (result: Result) => number) =>
  Math.min(...results.map(time));
