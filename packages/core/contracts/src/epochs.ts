import { input, z, type PluginContext, type Services } from '@wattloom/kernel';
import {
  loopOptions,
  runEpochs,
  samplePhases,
  usualPhases,
  type Planner,
} from '@wattloom/prediction';
import { CoreOracle } from './core-oracle.js';
import { Cores, counterWindow, StackCounters } from './cores.js';
import type { Dvfs } from './dvfs.js';
import type { Level } from './level.js';
import { PowerMeter, PowerRating } from './power.js';
import { StallEnded, SyncSensor, Threads } from './threads.js';
import { ProgramFile, workOf, type Phase, type Program } from './workload.js';

/** The `needs` of a controller that calls `everyEpoch`. */
export const PREDICTION_NEEDS = {
  power: PowerMeter,
  rating: PowerRating,
  cores: Cores,
  stacks: StackCounters,
  threads: Threads,
  sync: SyncSensor,
  oracle: CoreOracle,
};

const { period, decisionTime, ...others } = loopOptions.shape;

/** The `options` of a controller that calls `everyEpoch`. They are those of `maxbips`. */
export const epochOptions = z.object({
  period,
  decisionTime,
  training: z
    .array(input(ProgramFile))
    .default([])
    .describe(
      'Workloads that the predictors are trained on before the run. Defaults to a fixed synthetic set',
    ),
  ...others,
});

/**
 * Phases spread evenly over the programs' instructions, or a fixed synthetic set if there are no programs.
 * @internal
 */
export const trainingPhases = (programs: readonly Program[]): Phase[] =>
  programs.length > 0 ? samplePhases(programs.map(workOf)) : usualPhases();

/**
 * Runs a power-capping policy on the predictors of `@wattloom/prediction`. At time 0 and after each
 * epoch, `planner.plan` gets every core's predicted speed and power at every level, and returns a
 * level for each domain.
 */
export function everyEpoch(
  context: PluginContext & Services<typeof PREDICTION_NEEDS> & { readonly dvfs: Dvfs },
  options: z.output<typeof epochOptions>,
  planner: Planner,
): void {
  const evidence = {
    phases: trainingPhases(options.training.map(({ data }) => data)),
    counted: counterWindow(context.cores),
    stallEnded: context.bus.on(StallEnded),
  };
  runEpochs<Level, Phase>(context, evidence, options, planner);
}
