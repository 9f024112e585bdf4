import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { MAX_THREADS, type Program } from '@wattloom/contracts';
import { ASSUMED_ACTIVITY, openSource, sum } from '@wattloom/importers';
import {
  checkOptions,
  formatQuantity,
  InputError,
  RunError,
  z,
  type Imported,
} from '@wattloom/kernel';
import { callgrindOptions, runCallgrind, type Surroundings } from './callgrind.js';
import { coreOptions, phaseOf } from './cpi-rule.js';
import { readProfile, type Profile } from './dumps.js';
import { threadsOf } from './threads.js';

export const recordOptions = z.object({
  name: z.string().min(1).optional().describe("Names the workload. Defaults to the program's name"),
  ...callgrindOptions.shape,
  ...coreOptions.shape,
});

const instructionsIn = ({ dumps }: Profile) => sum(dumps.map(({ counts }) => counts.instructions));

function workloadOf(
  profiles: readonly Profile[],
  options: z.output<typeof recordOptions>,
): Imported<Program> {
  const [profile, ...others] = profiles.toSorted((a, b) => instructionsIn(b) - instructionsIn(a));
  const threads = threadsOf(profile.dumps, (counts) => phaseOf(counts, options));
  if (threads.length > MAX_THREADS)
    throw new RunError(
      `${profile.program} made ${threads.length} threads, and the limit is ${MAX_THREADS}.`,
    );
  const steps = threads.flatMap((thread) => thread.steps);
  const count = (kind: string) => steps.filter((step) => step.kind === kind).length;
  const [l1d, l2] = [options.l1d, options.l2].map(({ size }) => `${size / 1024} KiB`);
  const found = [`${count('phase')} phases, with caches of ${l1d} and ${l2}.`];
  const assumed = [
    `Cycles follow from the counts, on a core of width ${options.width} whose memory takes ${formatQuantity(options.memoryLatency, 's')}. System calls take no time.`,
    ASSUMED_ACTIVITY,
  ];
  if (threads.length > 1) {
    found.push(
      `${count('fork')} forks, ${count('join')} joins and ${count('barrier')} arrivals at barriers.`,
    );
    assumed.push(
      'Who meets at a barrier and who is joined follows from the order of events. Locks cost no waiting.',
    );
    if (profile.unseen.length > 0)
      assumed.push(
        `Waits in ${profile.unseen.join(', ')} are not recorded, so the threads will overlap more than they did.`,
      );
  }
  if (others.length > 0)
    assumed.push(
      `Of ${profiles.length} processes only the busiest, ${profile.program}, is kept. The others ran ${formatQuantity(sum(others.map(instructionsIn)), '')} instructions.`,
    );
  const source = `Recorded from ${profile.program} with callgrind.`;
  return {
    data: { name: options.name ?? profile.program, origin: 'recorded', source, threads },
    found,
    assumed,
  };
}

/** Runs an unmodified Linux program under valgrind's callgrind, and returns it as a workload. */
export async function recordProgram(
  command: readonly string[],
  options: z.input<typeof recordOptions> = {},
  surroundings: Surroundings = {},
): Promise<Imported<Program>> {
  const { value } = checkOptions(recordOptions, options, []);
  if (!command[0]) throw new InputError('name the program to record.');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-record-'));
  try {
    const files = await runCallgrind(command, value, folder, surroundings);
    const profiles = files.map((file) => readProfile(openSource(file))).filter(instructionsIn);
    if (profiles.length === 0)
      throw new RunError(`callgrind counted no instructions of ${command[0]}.`);
    return workloadOf(profiles, value);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
