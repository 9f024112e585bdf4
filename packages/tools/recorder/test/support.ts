import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { instructionTime, workOf } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { simulate, use } from '@wattloom/kernel';
import { workload } from '@wattloom/workload';

/** Compiles a file of programs/ into a folder, under its name without the ending. */
export function compile(name, cwd, ...flags) {
  const source = path.resolve('packages/tools/recorder/test/programs', `${name}.c`);
  execFileSync('cc', ['-O1', '-w', '-pthread', source, ...flags, '-o', name], { cwd });
}

/** A workload's work, and its simulated time with a core for each thread, in milliseconds. */
export function timesOf(data, clock) {
  const { time } = simulate({
    models: [
      use(workload, { apps: [{ file: { name: 'app', data } }] }),
      use(coreModel, { frequency: `${clock} Hz` }),
    ],
  }).metrics;
  const work = workOf(data).reduce(
    (sum, phase) => sum + phase.instructions * instructionTime(phase, clock),
    0,
  );
  return { work: 1e3 * work, time: 1e3 * time };
}

export function expectNear(value, right, share) {
  expect(value).toBeGreaterThanOrEqual(right * (1 - share));
  expect(value).toBeLessThanOrEqual(right * (1 + share));
}
