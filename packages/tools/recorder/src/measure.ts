import path from 'node:path';
import { instructionTime, phasesOf, type Thread } from '@wattloom/contracts';
import { InputError, RunError, sum } from '@wattloom/kernel';
import { NO_VALGRIND, profilesIn } from './callgrind.js';
import { slicesByCounters } from './counts/counters.js';
import { count, slicesByCallgrind, type Counting } from './counts/counting.js';
import { sliceOf, type Machine } from './counts/shares.js';
import { total, type Slice } from './counts/slices.js';
import { describe } from './describe.js';
import { entryOf } from './entry-of.js';
import { findProgram, isStatic } from './native/files.js';
import { hasCounters, hostCaches, measureHost } from './native/host.js';
import { bestTake, type Bench, type Pass } from './native/launch.js';
import type { Choices } from './options.js';
import { follow } from './order/follow.js';
import type { Strand } from './order/strand.js';
import type { Recording } from './recording.js';
import { workloadByRule } from './rule/workload.js';
import { shape } from './shape/shape.js';

/** Ticks come some milliseconds apart, so shorter intervals would tell no more. */
const LONGER_INTERVALS = 4;

function counterOf({ tools, surroundings }: Bench, { options, isSet }: Choices, unloaded: boolean) {
  const hasValgrind = findProgram('valgrind', surroundings) !== undefined;
  if (options.counts === 'callgrind' && !hasValgrind) throw new InputError(NO_VALGRIND, ['counts']);
  if (options.counts === 'counters' && !hasCounters(tools, surroundings))
    throw new InputError(
      'this machine has no hardware counters, or kernel.perf_event_paranoid is above 2.',
      ['counts'],
    );
  const simulated = (['l1i', 'l1d', 'l2', 'interval'] as const).find(isSet);
  if (options.counts) return options.counts;
  if (simulated && !hasValgrind) throw new InputError(`with this, ${NO_VALGRIND}`, [simulated]);
  if (!simulated && !unloaded && hasCounters(tools, surroundings)) return 'counters';
  return hasValgrind ? 'callgrind' : 'none';
}

/** The threads of a recording by the rule, with every phase longer or shorter so that they take `time`. */
function stretchedTo(time: number, threads: readonly Thread[], clock: number): Thread[] {
  const phases = threads.flatMap(phasesOf);
  const scale = time / sum(phases.map((each) => each.instructions * instructionTime(each, clock)));
  return threads.map(({ steps }) => ({
    steps: steps.map((step) => {
      if (step.kind !== 'phase') return step;
      const parts = Object.entries(step.cpi).map(([part, cycles]) => [part, scale * cycles]);
      return { ...step, cpi: Object.fromEntries(parts), memoryTime: scale * step.memoryTime };
    }),
  }));
}

/** Runs the program under callgrind if need be, and natively. The first must not disturb the second. */
async function runBoth(
  time: () => Promise<Pass | undefined>,
  counting: ((apart: boolean) => Promise<Counting | undefined>) | undefined,
  isolate: boolean,
  signal?: AbortSignal,
) {
  const checked = async <Result>(run?: Promise<Result>) => {
    const result = await run;
    if (signal?.aborted) throw new RunError('the recording was stopped, so nothing was written.');
    return result;
  };
  const first = isolate ? await checked(counting?.(true)) : undefined;
  const pass = await checked(time());
  if (!pass) throw new RunError('the program could not be timed.');
  return { pass, counted: first ?? (await checked(counting?.(false))) };
}

/** Times a program's threads, follows their waits, and adds whatever counts the machine can give. */
export async function measure(
  bench: Bench,
  command: readonly string[],
  choices: Choices,
): Promise<Recording> {
  const [{ options, isSet }, [program], { surroundings, folder }] = [choices, command, bench];
  const byRule = isStatic(findProgram(program, surroundings));
  const counter = counterOf(bench, choices, byRule);
  const host = measureHost(bench.tools);
  const machine: Machine = {
    ...options,
    clock: options.clock ?? host.clock,
    latency: isSet('memoryLatency') ? options.memoryLatency : host.latency,
    bandwidth: options.memoryBandwidth ?? host.bandwidth,
  };
  const own = Object.entries(hostCaches()).filter(([name]) => !isSet(name as 'l2'));
  const interval = options.interval * (isSet('interval') ? 1 : LONGER_INTERVALS);
  const simulated = { ...options, ...Object.fromEntries(own), interval };

  const settings = { lead: options.lead, counters: counter === 'counters', counting: false };
  const { pass, counted } = await runBoth(
    () => bestTake(bench, command, settings, options.takes),
    counter === 'callgrind'
      ? (apart) => count(bench, command, simulated, { apart, byRule })
      : undefined,
    options.isolate,
    surroundings.signal,
  );
  const course = follow(pass, program, options.lead);
  const done = counted && 'pass' in counted ? counted : undefined;
  const facts = {
    program: path.basename(program),
    choices,
    machine,
    caches: simulated,
    pass,
    course,
    twice: done?.apart === false,
  };
  if (done && byRule) {
    const core = { ...simulated, memoryLatency: machine.latency };
    const { threads } = workloadByRule(program, [...profilesIn(folder).values()], core).data;
    const stretched = stretchedTo(pass.user + pass.system, threads, machine.clock);
    return describe({ ...facts, counts: 'callgrind', threads: stretched });
  }

  const joined =
    counter === 'counters'
      ? (strand: Strand) => slicesByCounters(strand, machine)
      : done && slicesByCallgrind({ pass, course }, done.pass, { folder, program }, machine);
  const known = new Map<Strand, Slice[]>();
  const slicesOf = (strand: Strand) =>
    entryOf(known, strand, () => joined?.(strand) ?? [sliceOf(strand.work, undefined, machine)]);
  const failure = done
    ? 'under callgrind it did other work, as when it stops by the clock or finds its results there'
    : counted && 'failure' in counted
      ? counted.failure
      : 'the machine has neither hardware counters nor valgrind';
  return describe({
    ...facts,
    ...shape(course.strands, slicesOf, { clock: machine.clock, maxSteps: options.maxSteps }),
    counts: joined ? counter : 'none',
    failure: joined || options.counts === 'none' ? undefined : failure,
    whole: total(course.strands.flatMap(slicesOf)),
  });
}
