import { MAX_THREADS } from '@wattloom/contracts';
import { ASSUMED_ACTIVITY, openSource } from '@wattloom/importers';
import { formatQuantity, RunError, sum } from '@wattloom/kernel';
import type { Options } from '../options.js';
import { recordingOf, type Recording } from '../recording.js';
import { phaseOf } from './cpi-rule.js';
import { readProfile, type Profile } from './dumps.js';
import { threadsOf } from './threads.js';

const instructionsIn = ({ dumps }: Profile) => sum(dumps.map(({ counts }) => counts.instructions));

/** A workload whose cycles follow from callgrind's profiles by the rule alone. */
export function workloadByRule(
  program: string,
  files: readonly string[],
  options: Options,
): Recording {
  const profiles = files.map((file) => readProfile(openSource(file))).filter(instructionsIn);
  if (profiles.length === 0) throw new RunError(`callgrind counted no instructions of ${program}.`);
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
  const warnings: string[] = [];
  if (threads.length > 1) {
    found.push(
      `${count('fork')} forks, ${count('join')} joins and ${count('barrier')} arrivals at barriers.`,
    );
    assumed.push(
      'Who meets at a barrier and who is joined follows from the order of events. Locks cost no waiting.',
    );
    if (profile.unseen.length > 0)
      warnings.push(
        `Waits in ${profile.unseen.join(', ')} are not recorded, so the threads will overlap more than they did.`,
      );
  }
  if (others.length > 0)
    warnings.push(
      `Of ${profiles.length} processes only the busiest, ${profile.program}, is kept. The others ran ${formatQuantity(sum(others.map(instructionsIn)), '')} instructions.`,
    );
  const source = `Recorded from ${profile.program} with callgrind.`;
  return recordingOf(
    {
      name: options.name ?? profile.program,
      source,
      threads,
      assumed,
      warnings,
      cacheSize: options.l2.size,
    },
    found,
    'callgrind',
  );
}
