import { formatTime, fromSeconds, NANOSECOND, type Source, type Time } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { decimal } from '../../files/numbers.js';
import { readLog, readStacks, rowOf, type Log } from './logs.js';
import { readConfig, readSummary, type Summary } from './sim-files.js';
import { stackOf, type Stack } from './stack.js';

export const STACK_LOG = 'PeriodicCPIStack.log';

/** One line of the logs. The lists are by core. */
export interface Epoch {
  /** Which line it is. The time after the last one repeats that. */
  readonly row: number;
  readonly duration: Time;
  readonly stacks: readonly Stack[];
  readonly frequencies: readonly number[];
  readonly voltages: readonly number[] | undefined;
}

export interface Run {
  readonly cores: number;
  readonly epochs: readonly Epoch[];
  readonly summary: Summary;
  readonly power: Log | undefined;
  readonly assumed: string[];
}

const CACHE_ROWS = { l2_cache: 'mem-l2', l3_cache: 'mem-l3', l4_cache: 'mem-l4', nuca: 'mem-nuca' };

/** Each core's value in each interval: from the log, or else the one that `sim.cfg` sets. */
function perCore(log: Log | undefined, setting: string | undefined, cores: number, unit: number) {
  if (log && log.names.length !== cores)
    throw faultIn(
      log.source,
      1,
      `it has ${log.names.length} cores, but ${STACK_LOG} has ${cores}.`,
    );
  const zero = log?.rows.findIndex((row) => row.some((value) => value <= 0)) ?? -1;
  if (log && zero >= 0)
    throw faultIn(
      log.source,
      undefined,
      `interval ${zero + 1} has a value that is not above zero.`,
    );
  if (log) return (row: number) => rowOf(log, row).map((value) => value * unit);
  const values = (setting ?? '').split(',').map((text) => (decimal(text.trim()) ?? 0) * unit);
  const fixed = Array.from(
    { length: cores },
    (_, core) => values[Math.min(core, values.length - 1)],
  );
  return fixed.every((value) => value > 0) ? () => fixed : undefined;
}

function intervalOf(config: ReadonlyMap<string, string>): Time | undefined {
  const setting = (name: string) =>
    decimal([...config].find(([path]) => path.endsWith(`/${name}`))?.[1] ?? '');
  const nanoseconds = setting('sampling_interval') ?? setting('dvfs_epoch') ?? 0;
  return nanoseconds >= 1 ? Math.round(nanoseconds * NANOSECOND) : undefined;
}

/** Reads a result folder through `file`, which finds one of its files by name. */
export function readRun(
  folder: Source,
  file: (name: string) => Source | undefined,
  given: Time | undefined,
): Run {
  const stackLog = file(STACK_LOG);
  if (!stackLog)
    throw faultIn(folder, undefined, `there is no ${STACK_LOG}, which holds the workload.`);
  const { cores, blocks } = readStacks(stackLog);
  const config = readConfig(file('sim.cfg'));
  const summary = readSummary(file('sim.out'), cores);
  const assumed: string[] = [];
  const end = fromSeconds(Math.max(0, ...(summary.nanoseconds ?? [])) * 1e-9);
  const stated = given ?? intervalOf(config);
  const interval = stated ?? Math.floor(end / blocks.length);
  if (!(interval > 0))
    throw faultIn(
      folder,
      undefined,
      'neither sim.cfg nor sim.out tells how long an interval is. Give the option "interval", such as "1 ms".',
    );
  if (stated === undefined)
    assumed.push(
      `No sim.cfg gives the interval, so it is the run's time over its intervals: ${formatTime(interval)}.`,
    );

  const clockLog = readLog(file('PeriodicFrequency.log'));
  const frequencies = perCore(clockLog, config.get('perf_model/core/frequency'), cores, 1e9);
  if (!frequencies)
    throw faultIn(
      folder,
      undefined,
      "neither PeriodicFrequency.log nor sim.cfg tells the cores' frequency.",
    );
  if (!clockLog)
    assumed.push(
      'There is no PeriodicFrequency.log, so the cores ran at the frequency of sim.cfg.',
    );
  const voltages = perCore(readLog(file('PeriodicVdd.log')), config.get('power/vdd'), cores, 1);
  const uncoreRows = Object.entries(CACHE_ROWS).flatMap(([cache, row]) => {
    const domain =
      config.get(`perf_model/${cache}/dvfs_domain`) ?? (cache === 'l2_cache' ? 'core' : 'global');
    return domain === 'global' ? [row] : [];
  });

  const epochs: Epoch[] = blocks.map((block, row) => ({
    row,
    duration: interval,
    stacks: Array.from({ length: cores }, (_, core) => stackOf(block, core, uncoreRows)),
    frequencies: frequencies(row),
    voltages: voltages?.(row),
  }));
  const last = epochs[epochs.length - 1];
  const tail = end - interval * epochs.length;
  if (end > 0 && Math.abs(tail) >= 2 * interval) {
    assumed.push(
      `The logs cover ${formatTime(interval * epochs.length)}, but sim.out ${formatTime(end)}. Its totals are not used.`,
    );
    return { cores, epochs, summary: {}, power: readPower(file), assumed };
  }
  if (tail > 0)
    assumed.push(
      `The logs drop the last ${formatTime(tail)}, which go on as the interval before them.`,
    );
  if (tail > 0) epochs.push({ ...last, duration: tail });
  else if (end > 0 && tail > -interval) epochs[last.row] = { ...last, duration: interval + tail };
  return { cores, epochs, summary, power: readPower(file), assumed };
}

const readPower = (file: (name: string) => Source | undefined) =>
  readLog(file('PeriodicPower.log') ?? file('combined_power.trace'));
