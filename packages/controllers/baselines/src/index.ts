import { criticalityStacks } from './criticality-stacks.js';
import { ondemand, performance, powersave } from './governors.js';
import { improvedPriority } from './improved-priority.js';
import { maxbips, maxbipsHeuristic } from './maxbips.js';
import { priority } from './priority.js';
import { steepestDrop } from './steepest-drop.js';

export { acceleratedThread, planCriticalityStacks } from './criticality-stacks.js';
export { planMaxBips, planMaxBipsGreedily } from './knapsack.js';
export { ondemandLevel } from './governors.js';
export { priorityStep } from './priority.js';
export { planSteepestDrop, type Forecast } from './steepest-drop.js';
export {
  criticalityStacks,
  improvedPriority,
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
];
