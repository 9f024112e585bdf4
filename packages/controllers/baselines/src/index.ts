import { coldestCore } from './coldest-core.js';
import { criticalityStacks } from './criticality-stacks.js';
import { ondemand, performance, powersave } from './governors.js';
import { improvedPriority } from './improved-priority.js';
import { jointDvfs } from './joint-dvfs.js';
import { maxbips, maxbipsHeuristic } from './maxbips.js';
import { networkCap } from './network-cap.js';
import { priority } from './priority.js';
import { steepestDrop } from './steepest-drop.js';
import { thermalThrottling } from './thermal-throttling.js';

export { planMigrations, type HeatedCore } from './coldest-core.js';
export { networkLevel } from './network-cap.js';
export { throttlingStep } from './thermal-throttling.js';
export { acceleratedThread, planCriticalityStacks } from './criticality-stacks.js';
export { planMaxBips, planMaxBipsGreedily } from './knapsack.js';
export { planJointly, type CoreShares, type JointProblem } from './joint-dvfs.js';
export { ondemandLevel } from './governors.js';
export { priorityStep } from './priority.js';
export { planSteepestDrop, type Forecast } from './steepest-drop.js';
export {
  coldestCore,
  networkCap,
  thermalThrottling,
  criticalityStacks,
  improvedPriority,
  jointDvfs,
  maxbips,
  maxbipsHeuristic,
  ondemand,
  performance,
  powersave,
  priority,
  steepestDrop,
};
export const plugins = [
  performance,
  powersave,
  ondemand,
  priority,
  improvedPriority,
  steepestDrop,
  criticalityStacks,
  maxbips,
  maxbipsHeuristic,
  thermalThrottling,
  coldestCore,
  networkCap,
  jointDvfs,
];
