import type { Time } from '@wattloom/kernel';
import type { Observable } from 'rxjs';

/**
 * What the predictors need to know of a DVFS level.
 * @internal
 */
export interface Clocked {
  readonly frequency: number;
  readonly configuration?: { readonly speed: number };
}

/**
 * What they need to know of a phase of work: its cycles and its memory seconds per instruction.
 * @internal
 */
export interface Work {
  readonly cpi: Readonly<Record<'base' | 'dependency' | 'branch' | 'cache' | 'other', number>>;
  readonly memoryTime: number;
}

/**
 * Each core's performance counters over one epoch. Times are in seconds.
 * @internal
 */
export type Counts = Readonly<
  Record<'instructions' | 'cycles' | 'busyTime' | 'memoryTime', ArrayLike<number>>
>;

/**
 * The parts of the chip's contracts that the predictors use, under the keys of `PREDICTION_NEEDS`.
 * @internal
 */
export interface Chip<Level extends Clocked = Clocked, Phase extends Work = Work> {
  readonly cores: { readonly count: number };
  readonly stacks: {
    read(
      core: number,
    ): Record<'branchCycles' | 'cacheCycles' | 'spinTime' | 'spinInstructions', number>;
  };
  readonly power: {
    readonly budget: number;
    every(period: Time): Observable<{ watts: number; budget: number; throttled?: number }>;
  };
  readonly rating: {
    readonly uncore: number;
    idle(core: number, level: Level): number;
    busy(core: number, level: Level): number;
    under(core: number, level: Level, load: Phase, rate: number): number;
    heat?(core: number, level: Level): number;
    others?(): ReadonlyMap<string, number>;
  };
  readonly threads: {
    readonly all: readonly object[];
    on(core: number): { readonly state: string } | undefined;
  };
  readonly sync: { isActive(thread: number): boolean };
  readonly oracle: {
    run(core: number, phase: Phase, level: Level): Phase;
    phaseOn(core: number): Phase | undefined;
  };
  readonly dvfs: {
    readonly domains: readonly {
      readonly cores: readonly number[];
      readonly levels: readonly Level[];
    }[];
    domainOf(core: number): number;
    level(domain: number): number;
    set(domain: number, level: number): void;
    pause(time: Time): void;
  };
}
