import { openSource } from '@wattloom/importers';
import { isInputError, messageOf, sum, type z } from '@wattloom/kernel';
import type { callgrindOptions } from '../callgrind-options.js';
import { complaintsIn, profilesIn, underCallgrind } from '../callgrind.js';
import { entryOf } from '../entry-of.js';
import { pipeAmong, writableFolders } from '../native/files.js';
import { runPass, type Bench, type Pass } from '../native/launch.js';
import { follow, type Course } from '../order/follow.js';
import type { Image, Strand } from '../order/strand.js';
import { RULE_DUMPS } from '../rule/dumps.js';
import { MARK, readIntervals } from './intervals.js';
import { dealIntervals, joinCounts, type Stretches } from './join.js';
import { Places } from './places.js';
import type { Machine } from './shares.js';
import type { Slice } from './slices.js';

/** The run under callgrind, or why there is none, as the end of a sentence. */
export type Counting =
  { readonly pass: Pass; readonly apart: boolean } | { readonly failure: string };

/**
 * Runs the program under callgrind with no output. With `apart` its changes to files are thrown away,
 * and the result is undefined if the system does not allow that.
 */
export async function count(
  bench: Bench,
  command: readonly string[],
  options: z.output<typeof callgrindOptions>,
  { apart, byRule }: { readonly apart: boolean; readonly byRule: boolean },
): Promise<Counting | undefined> {
  const pipe = pipeAmong(command, bench.surroundings);
  if (pipe) return { failure: `${pipe} is a pipe, which cannot be read twice` };
  bench.surroundings.onCounting?.();
  const dumps = byRule ? RULE_DUMPS : [MARK, '--dump-instr=yes', '--fair-sched=try'];
  try {
    const pass = await runPass(
      bench,
      underCallgrind(command, options, bench.folder, dumps),
      { lead: 0, counters: false, counting: true },
      apart ? writableFolders(bench.surroundings) : undefined,
    );
    return pass && { pass, apart };
  } catch (error) {
    const cause = messageOf(error).replace(/^valgrind /, isInputError(error) ? '$&' : 'it ');
    const said = complaintsIn(bench.folder).split('\n').at(1);
    return {
      failure: `under callgrind ${cause.replace(/(, so nothing was recorded)?\.$/, '')}${said ? ` (${said})` : ''}${apart ? '. If it could not write its files, set isolate=false' : ''}`,
    };
  }
}

/** The slices of each thread of the timed run, unless the counted run did other work. */
export function slicesByCallgrind(
  timed: { readonly pass: Pass; readonly course: Course },
  pass: Pass,
  { folder, program }: { readonly folder: string; readonly program: string },
  machine: Machine,
): ((strand: Strand) => Slice[]) | undefined {
  const counted = follow(pass, program, 0);
  const marks = new Map<Image, Course['marks'][number][]>();
  for (const mark of counted.marks) entryOf(marks, mark.strand.image, () => []).push(mark);
  // Each exec starts a process's profile afresh.
  const lastImages = new Map([...marks.keys()].map((image) => [image.pid, image]));
  const places = new Places(timed.course.samples);
  const stretches: Stretches = new Map();
  for (const [pid, file] of profilesIn(folder)) {
    const image = lastImages.get(pid);
    if (image)
      dealIntervals(marks.get(image) ?? [], readIntervals(openSource(file), places), stretches);
  }
  // Callgrind is many times slower, unless the program stops by the clock or finds its work done.
  const starts = counted.strands.map(({ startUp }) => startUp);
  const slowed = sum(counted.strands.map(({ work }) => work)) - sum(starts);
  const suspect = timed.pass.user > 0.05 && slowed < 1.2e9 * timed.pass.user;
  if (stretches.size === 0 || suspect) return undefined;
  return joinCounts(timed.course, counted, stretches, places, machine);
}
