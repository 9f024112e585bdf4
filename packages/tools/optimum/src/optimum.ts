import {
  appTime,
  BudgetOracle,
  CoreOracle,
  IdlePower,
  Leakage,
  Levels,
  MemoryPort,
  Workload,
  type BestCase,
} from '@wattloom/contracts';
import { Simulation, type CheckedPlatform, type Metrics } from '@wattloom/kernel';
import { Allowance } from './allowance.js';
import { bestCasesOf, chipOf } from './chip.js';
import { jobOf } from './job.js';
import { leastSlowdown } from './least-slowdown.js';
import { loadSolver } from './program.js';
import { shortestTime, type Problem } from './shortest-time.js';

/** The solver's tolerance. Each bound is loosened by this share, so that it stays valid. */
const TOLERANCE = 1e-6;
/** Arcs in the whole linear program, and at least for one application. */
const ARCS = { all: 600, least: 8 };

export interface OptimumOptions {
  /** Whether a rival can gate cores, which lowers the chip's floor. */
  readonly gating?: boolean;
  /** The metrics of a run at full speed, where one is at hand. */
  readonly fullSpeed?: () => Metrics;
}

export interface Optimum {
  /** No run that keeps the budget takes fewer seconds: in each window under `enforce`, and otherwise at all times. */
  readonly time: number;
  /** No such run has a higher fair speedup, given the metrics of a run at full speed. */
  fairSpeedup(fullSpeed: Metrics): number | undefined;
  /** What the bound leaves out, which may put it beyond any controller's reach. */
  readonly ignores: readonly string[];
}

/** Why a platform has no optimum, as it continues "there is no optimum, since…". */
export interface NoOptimum {
  readonly reason: string;
}

function obstacleOf(
  { members }: CheckedPlatform,
  simulation: Simulation,
  cases: readonly BestCase[],
): string | undefined {
  const { apps = [], jobs } = simulation.find(Workload) ?? {};
  if (jobs) return 'it bounds the time of a fixed set of applications, and here jobs arrive';
  if (apps.length === 0 || !simulation.find(CoreOracle))
    return 'it is worked out for a workload on core-model';
  if (!simulation.find(BudgetOracle)) return 'the platform has no power-model';
  const endless = apps.find(({ repeat }) => repeat === Infinity);
  if (endless) return `${endless.name} repeats forever, so there is no end to reach`;
  for (const { plugin } of members) {
    if (cases.some((each) => each.plugin === plugin.name)) continue;
    const used = Object.values({ ...plugin.needs, ...plugin.drives }).map(({ id }) => id);
    if (used.includes(MemoryPort.id))
      return `${plugin.name} changes the time of memory accesses, and states no best case`;
    if (used.includes(IdlePower.id))
      return `${plugin.name} changes the power of idle cores, and states no best case`;
    if (used.includes(Leakage.id))
      return `${plugin.name} changes the leakage, and states no best case`;
  }
  return undefined;
}

function ignoredIn({ chip, jobs }: Problem, simulation: Simulation): string[] {
  const domains = simulation.find(Levels)?.domains ?? [];
  const facts = {
    'that cores share a clock': domains.some(({ cores }) => cores.length > 1),
    'that not every thread can have the best core':
      chip.isMixed && jobs.some(({ app }) => !app.cores),
    'the energy of spinning': jobs.some(({ app }) => app.spins),
    'some waits between threads': jobs.some(({ isThinned }) => isThinned),
  };
  return Object.entries(facts).flatMap(([text, holds]) => (holds ? text : []));
}

function fairest(problem: Problem, time: number, fullSpeed: Metrics): number | undefined {
  const { jobs, allowance } = problem;
  if (jobs.some(({ app }) => fullSpeed[`app.${app.name}.finished`] !== 1)) return undefined;
  const usual = jobs.map(({ app }) => appTime(fullSpeed, app.name));
  // A run goes on for less than a window after its last application has ended.
  const alone = jobs.length === 1 ? (time - allowance.window - jobs[0].arrival) / usual[0] : 0;
  return (jobs.length / Math.max(alone, leastSlowdown(problem, usual, time))) * (1 + TOLERANCE);
}

/** Bounds on what any controller can reach on a platform's models. Its own controllers play no part. */
export async function optimumOf(
  platform: CheckedPlatform,
  { gating = false, fullSpeed }: OptimumOptions = {},
): Promise<Optimum | NoOptimum> {
  const members = platform.members.filter(({ plugin }) => plugin.role === 'model');
  const simulation = new Simulation({ ...platform, members }, { fullSpeed });
  try {
    const cases = bestCasesOf(simulation);
    const reason = obstacleOf(platform, simulation, cases);
    if (reason !== undefined) return { reason };
    const chip = chipOf(simulation, cases, gating);
    const { apps } = simulation.get(Workload);
    const mostArcs = Math.max(ARCS.least, ARCS.all / apps.length);
    const jobs = apps.flatMap((app) => jobOf(app, chip, mostArcs) ?? []);
    if (jobs.length < apps.length) return { reason: 'an application must deadlock' };
    const peaks = jobs.flatMap((job) => job.peaks).sort((a, b) => b - a);
    const peak = peaks.slice(0, chip.cores).reduce((a, b) => a + b, Number.EPSILON);
    const allowance = new Allowance(simulation.get(BudgetOracle), chip.floor, peak);
    if (allowance.stretches.some(({ watts }) => watts <= 0))
      return { reason: 'the budget is below what the chip draws when it is idle' };
    const problem = { solver: await loadSolver(), chip, jobs, allowance };
    const time = shortestTime(problem) * (1 - TOLERANCE);
    return {
      time,
      fairSpeedup: (metrics) => fairest(problem, time, metrics),
      ignores: [...ignoredIn(problem, simulation), ...cases.flatMap((each) => each.ignores ?? [])],
    };
  } finally {
    simulation.close();
  }
}
