import type { Program } from '@wattloom/contracts';
import type { Imported } from '@wattloom/kernel';

/** What was measured of a program as a whole. */
export interface Measured {
  /** The clock in hertz at which the workload takes its measured time. */
  readonly clock: number;
  /** Seconds of work in all threads. */
  readonly work: number;
  /** Seconds that the timed run took, and the CPU time that the kernel charged it. */
  readonly wallTime: number;
  readonly cpuTime: number;
  /** The share of the work that a faster clock would not shorten, from 0 to 1, and its bounds. */
  readonly memoryShare?: {
    readonly estimate: number;
    readonly least: number;
    readonly most: number;
  };
}

/** A recorded program. Its `data` keeps what was assumed, and warns of what could not be followed. */
export interface Recording extends Imported<Program> {
  /** What counted its instructions and misses. */
  readonly counts: 'counters' | 'callgrind' | 'none';
  /** The rule alone measures nothing. */
  readonly measured?: Measured;
}

export function recordingOf(
  { warnings = [], ...program }: Omit<Program, 'origin'>,
  found: readonly string[],
  counts: Recording['counts'],
): Recording {
  const data = {
    ...program,
    origin: 'recorded',
    ...(warnings.length > 0 && { warnings }),
  } as const;
  // A caller that shows only `assumed` shows the warnings too.
  return { data, found, assumed: [...(program.assumed ?? []), ...warnings], counts };
}
