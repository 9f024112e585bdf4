import { Admission, CoreGating, Dvfs, Placement } from '@wattloom/contracts';
import { when, z, type Services, type Time } from '@wattloom/kernel';

type List<T> = readonly T[] | null;
export interface Move {
  readonly thread?: number | null;
  readonly core?: number | null;
}

/** Its parts are carried out in this order. Threads are named by their index, and jobs by their number. */
export interface Action {
  readonly wake?: List<number>;
  readonly suspend?: List<number>;
  /** All at once. */
  readonly moves?: List<Move>;
  readonly resume?: List<Move>;
  readonly starts?: List<{ readonly job?: number | null; readonly cores?: List<number> }>;
  readonly gate?: List<number>;
  /** A level for each domain, or a frequency for each to modulate over the next period. */
  readonly levels?: List<number>;
  readonly frequencies?: List<number>;
}

/** The parts of an action that each entry of `drives` allows. */
export const DRIVES = {
  levels: ['levels', 'frequencies'],
  placement: ['moves'],
  gating: ['wake', 'gate'],
  suspension: ['suspend', 'resume'],
  admission: ['starts'],
} as const;
export type Drive = keyof typeof DRIVES;

/** How often in a period the level may change by default, to give a frequency between two levels. */
export const SUBINTERVALS = 10;

export const drivesOption = z
  .array(z.enum(Object.keys(DRIVES) as Drive[]))
  .default(['levels'])
  .describe('What it controls. With admission, a job waits until the program starts it');

const any =
  (...wanted: Drive[]) =>
  ({ drives }: { drives: readonly Drive[] }) =>
    wanted.some((each) => drives.includes(each));

/** For a plugin that has the option `drives`. */
export const actuators = {
  dvfs: when(Dvfs, any('levels')),
  placement: when(Placement, any('placement')),
  gating: when(CoreGating, any('gating')),
  admission: when(Admission, any('admission', 'suspension')),
};

export type Actuators = Services<typeof actuators>;

/** Carries out an action that `checkAction` has passed. */
export function act(
  { dvfs, placement, gating, admission }: Actuators,
  action: Action,
  period: Time,
  subintervals: number,
): void {
  const { levels, frequencies, moves } = action;
  // Frequencies are checked by the regulators, so they go first: a refusal then changes nothing.
  if (frequencies?.length) dvfs?.modulate(frequencies, period, subintervals);
  action.wake?.forEach((core) => gating?.wake(core));
  action.suspend?.forEach((thread) => admission?.suspend(thread));
  const pairs = moves?.map(({ thread, core }) => [thread ?? 0, core ?? 0] as const) ?? [];
  if (pairs.length > 0 && placement?.moveAll) placement.moveAll(pairs);
  else for (const [thread, core] of pairs) placement?.move(thread, core);
  action.resume?.forEach(({ thread, core }) => admission?.resume(thread ?? 0, core ?? undefined));
  for (const { job, cores } of action.starts ?? [])
    admission?.start(job ?? 0, cores?.length ? cores : undefined);
  action.gate?.forEach((core) => gating?.gate(core));
  levels?.forEach((level, domain) => dvfs?.set(domain, level));
}
