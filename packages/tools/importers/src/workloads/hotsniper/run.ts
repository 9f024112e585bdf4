import { formatTime, fromSeconds, toSeconds, type Source, type Time } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { noNotes, type Notes } from '../../files/notes.js';
import { fixedShareOf } from './caches.js';
import { idleCycles, isClose, shownInterval } from './idle-cores.js';
import { readLog, readStacks, rowOf, type Log } from './logs.js';
import { perCoreSetting, readConfig, readSummary, type Config, type Summary } from './sim-files.js';
import { stackOf, type Stack } from './stack.js';
import { configuredInterval, intervalOf, isOnCoreZero, type Clocks } from './timing.js';

export const STACK_LOG = 'PeriodicCPIStack.log';

/** One line of the logs. The lists are by core. */
export interface Epoch {
  /** Which line it is. Time that the logs leave out repeats the nearest one. */
  readonly row: number;
  readonly duration: Time;
  /** Each in its own core's cycles. */
  readonly stacks: readonly Stack[];
  readonly frequencies: readonly number[];
  readonly voltages: readonly number[] | undefined;
  /** The clocks of its line, where it ran at others. */
  readonly loggedAt?: readonly number[];
}

export interface Run extends Notes {
  readonly cores: number;
  readonly epochs: readonly Epoch[];
  readonly config: Config;
  readonly summary: Summary;
  readonly power: Log | undefined;
  /** Whether the logs count every core's cycles on core 0's clock. */
  readonly onCoreZero: boolean;
}

/** Each core's value in each interval: from the log, or else the one that `sim.cfg` sets. */
function perCore(log: Log | undefined, set: readonly number[], unit: number): Clocks | undefined {
  if (log && log.names.length !== set.length)
    throw faultIn(
      log.source,
      1,
      `it has ${log.names.length} cores, but ${STACK_LOG} has ${set.length}.`,
    );
  const zero = log?.rows.findIndex((row) => row.some((value) => value <= 0)) ?? -1;
  if (log && zero >= 0)
    throw faultIn(
      log.source,
      undefined,
      `interval ${zero + 1} has a value that is not above zero.`,
    );
  if (log) return (row) => rowOf(log, row).map((value) => value * unit);
  const fixed = set.map((value) => value * unit);
  return fixed.every((value) => value > 0) ? () => fixed : undefined;
}

/** The logs have one line fewer than the run has intervals. Some drop the first, and others the last part. */
function completed(
  logged: readonly Epoch[],
  tail: Time,
  endsInPart: boolean,
  configured: readonly number[],
): Epoch[] {
  const [second, last] = [logged[0], logged[logged.length - 1]];
  // A policy first acts at the end of the first interval.
  const frequencies = second.frequencies.map((clock, core) => configured[core] * 1e9 || clock);
  const first = { ...second, frequencies, loggedAt: second.frequencies };
  const before = logged.slice(0, -1);
  if (tail > 0 && endsInPart) return [first, ...before, { ...last, duration: tail }];
  if (tail > 0) return [...logged, { ...last, duration: tail }];
  return tail > -last.duration
    ? [...before, { ...last, duration: last.duration + tail }]
    : [...logged];
}

/** Reads a result folder, or the one that a stack log lies in. */
export function readRun(source: Source, given: Time | undefined): Run {
  const file = (name: string) => (source.isFolder ? source.child(name) : source.sibling(name));
  const stackLog = source.isFolder ? file(STACK_LOG) : source;
  if (!stackLog)
    throw faultIn(source, undefined, `there is no ${STACK_LOG}, which holds the workload.`);
  const { cores, blocks } = readStacks(stackLog);
  const config = readConfig(file('sim.cfg'));
  const summary = readSummary(file('sim.out'), cores);
  const notes = noNotes();
  const setting = (path: string) => perCoreSetting(config, path, cores);

  const clockLog = readLog(file('PeriodicFrequency.log'));
  const configured = setting('perf_model/core/frequency');
  const frequencies = perCore(clockLog, configured, 1e9);
  if (!frequencies)
    throw faultIn(
      source,
      undefined,
      "neither PeriodicFrequency.log nor sim.cfg tells the cores' frequency.",
    );
  if (!clockLog)
    notes.assumed.push(
      'There is no PeriodicFrequency.log, so the cores ran at the frequency of sim.cfg.',
    );
  const voltageLog = readLog(file('PeriodicVdd.log'));
  const voltages = perCore(voltageLog, setting('power/vdd'), 1);
  const power = readLog(file('PeriodicPower.log') ?? file('combined_power.trace'));
  for (const log of [clockLog, voltageLog, power])
    if (log && log.rows.length < blocks.length - 2)
      notes.warnings.push(
        `${log.source.name} has ${log.rows.length} intervals and ${STACK_LOG} has ${blocks.length}, so its last line is repeated.`,
      );

  const end = fromSeconds(Math.max(0, ...(summary.nanoseconds ?? [])) * 1e-9);
  const shown = shownInterval(blocks, frequencies);
  const interval = intervalOf(
    {
      stated: given ?? configuredInterval(config),
      shown: shown && fromSeconds(Number(shown.toPrecision(3))),
      end,
      rows: blocks.length,
    },
    given !== undefined,
    notes,
  );
  if (!(interval > 0))
    throw faultIn(
      source,
      undefined,
      'neither sim.cfg nor sim.out tells how long an interval is. Give the option "interval", such as "1 ms".',
    );
  const onCoreZero = isOnCoreZero(blocks, frequencies, toSeconds(interval), summary, notes);
  const counting = (clocks: readonly number[], core: number) => clocks[onCoreZero ? 0 : core];
  const fixedShare = fixedShareOf(config);
  const logged: Epoch[] = blocks.map((block, row) => {
    const clocks = frequencies(row);
    const stacks = clocks.map((clock, core) =>
      stackOf(block, core, clock / counting(clocks, core), (cache) => fixedShare(cache, clock)),
    );
    return { row, duration: interval, stacks, frequencies: clocks, voltages: voltages?.(row) };
  });
  const run = { cores, config, power, onCoreZero, ...notes };
  const tail = end - interval * logged.length;
  if (end === 0) return { ...run, epochs: logged, summary };
  if (Math.abs(tail) >= 2 * interval) {
    notes.warnings.push(
      `The logs cover ${formatTime(interval * logged.length)}, but sim.out ${formatTime(end)}. Only the logs are used.`,
    );
    return { ...run, epochs: logged, summary: {} };
  }
  const lastClocks = frequencies(blocks.length - 1);
  const endsInPart = idleCycles(blocks[blocks.length - 1]).some(({ core, cycles }) =>
    isClose(cycles, counting(lastClocks, core) * toSeconds(tail)),
  );
  if (tail > 0)
    notes.assumed.push(
      endsInPart
        ? 'The logs drop the first interval, which is taken to be like the second, at the clock of sim.cfg.'
        : `The logs drop the last ${formatTime(tail)}, which are taken to be like the interval before them.`,
    );
  return { ...run, epochs: completed(logged, tail, endsInPart, configured), summary };
}
