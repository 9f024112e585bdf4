import {
  clockGating,
  gSpm,
  pdpSpm,
  pipelineDvfs,
  pipelineExact,
  pSpm,
  sSpm,
} from './controllers.js';

export * from './continuous.js';
export * from './exact.js';
export * from './front.js';
export { firstPlan, leastWatts, planOf, type Pipeline, type Plan } from './plan.js';
export * from './spm.js';
export * from './three-step.js';
export { clockGating, gSpm, pdpSpm, pipelineDvfs, pipelineExact, pSpm, sSpm };
export const plugins = [pipelineDvfs, pipelineExact, clockGating, sSpm, gSpm, pSpm, pdpSpm];
