import { Dvfs, Staging, type Stages } from '@wattloom/contracts';
import { definePlugin } from '@wattloom/kernel';
import { planExact } from './exact.js';
import { figuresOf, metrics, needs, options, signals } from './manifest.js';
import { firstPlan, type Pipeline, type Plan } from './plan.js';
import { planning } from './planning.js';
import { chooseLayout, planGreedySpm, planParallelSpm, planPdpSpm, planSimpleSpm } from './spm.js';
import { planThreeStep, type Steps } from './three-step.js';

const common = { options, problem: ['budget'], needs, metrics, signals, drives: { dvfs: Dvfs } };

function planner(
  name: string,
  description: string,
  method: (pipeline: Pipeline, budget: number) => Plan,
) {
  return definePlugin({
    ...common,
    name,
    description,
    start: (context, settings) =>
      planning(context, settings, ({ pipeline }, budget) => method(pipeline, budget)),
  });
}

export const pipelineDvfs = definePlugin({
  ...common,
  name: 'pipeline-dvfs',
  description:
    'Fits a packet pipeline to a budget in three steps: it uses up slack, then gives up latency, then gives up throughput',
  start(context, settings) {
    let steps: Steps | undefined;
    planning(
      context,
      settings,
      ({ pipeline }, budget) => (steps = planThreeStep(pipeline, budget)).stepThree,
    );
    context.report(() =>
      steps
        ? { ...figuresOf('plan.step1', steps.stepOne), ...figuresOf('plan.step2', steps.stepTwo) }
        : {},
    );
  },
});

export const pipelineExact = planner(
  'pipeline-exact',
  "A pipeline's best throughput within the budget, and then its least latency",
  planExact,
);
export const sSpm = planner(
  's-spm',
  'Fits a pipeline to a budget by slowing all nodes alike',
  planSimpleSpm,
);
export const gSpm = planner(
  'g-spm',
  'Fits a pipeline to a budget by slowing its first stages',
  planGreedySpm,
);
export const pSpm = planner(
  'p-spm',
  'Fits a pipeline to a budget by slowing its most parallel stages',
  planParallelSpm,
);
export const pdpSpm = planner(
  'pdp-spm',
  'As p-spm, with each node also using its slack within its stage',
  planPdpSpm,
);

export const clockGating = definePlugin({
  ...common,
  name: 'clock-gating',
  description: 'Fits a pipeline to a budget by running it on fewer cores, at full speed',
  drives: { dvfs: Dvfs, staging: Staging },
  start(context, settings) {
    const { staging, dvfs } = context;
    let stages: Stages[] | undefined;
    let chosen: number | undefined;
    planning(context, settings, ({ pipelineOf }, budget) => {
      stages ??= dvfs.domains.map((_, index) => staging.stagesOn(index + 1));
      const layouts = stages.map(pipelineOf);
      const best = chooseLayout(layouts, budget);
      if (best !== chosen) staging.use(best + 1);
      chosen = best;
      return firstPlan(layouts[best]);
    });
  },
});
