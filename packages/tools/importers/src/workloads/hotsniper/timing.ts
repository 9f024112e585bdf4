import { formatTime, NANOSECOND, sum, type Time } from '@wattloom/kernel';
import type { Notes } from '../../files/notes.js';
import { decimal } from '../../files/numbers.js';
import { countsOnCoreZero, isClose } from './idle-cores.js';
import type { StackBlock } from './logs.js';
import type { Config, Summary } from './sim-files.js';

/** Each core's value in a line of the logs. */
export type Clocks = (row: number) => readonly number[];

export function configuredInterval(config: Config): Time | undefined {
  const setting = (name: string) =>
    decimal([...config].find(([path]) => path.endsWith(`/${name}`))?.[1] ?? '');
  const nanoseconds = setting('sampling_interval') ?? setting('dvfs_epoch') ?? 0;
  return nanoseconds >= 1 ? Math.round(nanoseconds * NANOSECOND) : undefined;
}

/** The sampling interval: as `stated`, as the cycles of idle cores have `shown` it, or else the run's time over its rows. */
export function intervalOf(
  { stated, shown, end, rows }: { stated?: Time; shown?: Time; end: Time; rows: number },
  isGiven: boolean,
  { assumed, warnings }: Notes,
): Time {
  const fits = (interval: Time) => Math.abs(end - interval * rows) < 2 * interval;
  if (stated !== undefined) {
    if (shown === undefined || isClose(shown, stated)) return stated;
    if (isGiven || (end > 0 && (fits(stated) || !fits(shown)))) {
      warnings.push(
        `An interval is ${formatTime(stated)}, but the cycles of its idle cores take ${formatTime(shown)} at the logged clocks. Are all its files of one run?`,
      );
      return stated;
    }
  }
  if (shown !== undefined && (end === 0 || fits(shown))) {
    assumed.push(
      `An interval is ${formatTime(shown)}, as idle cores show${stated === undefined ? '' : `, and not the ${formatTime(stated)} of sim.cfg`}.`,
    );
    return shown;
  }
  const interval = Math.floor(end / rows);
  assumed.push(
    `No sim.cfg gives the interval, so it is the run's time over its intervals: ${formatTime(interval)}.`,
  );
  return interval;
}

/** Whether every CPI is in core 0's cycles. Idle cores show that, or else the better match with `sim.out` decides. */
export function isOnCoreZero(
  blocks: readonly StackBlock[],
  frequencies: Clocks,
  seconds: number,
  { instructions }: Summary,
  { assumed }: Notes,
): boolean {
  const clocks = blocks.map((_, row) => frequencies(row));
  if (clocks.every((row) => row.every((clock) => clock === row[0]))) return false;
  const shown = countsOnCoreZero(blocks, frequencies, seconds);
  if (shown !== undefined) return shown;
  if (!instructions) {
    assumed.push("Each CPI is in its own core's cycles. Some forks count in core 0's.");
    return false;
  }
  const misfit = (counter: (core: number) => number) =>
    sum(
      clocks[0].map((_, core) => {
        const logged = blocks.map((block, row) => {
          const cpi = block.get('total')?.[core] ?? 0;
          return cpi > 0 ? (clocks[row][counter(core)] * seconds) / cpi : 0;
        });
        return Math.abs(sum(logged) - instructions[core]);
      }),
    );
  return misfit(() => 0) < misfit((core) => core);
}
