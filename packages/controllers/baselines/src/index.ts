import { ondemand, performance, powersave } from './governors.js';
import { improvedPriority } from './improved-priority.js';
import { priority } from './priority.js';
import { steepestDrop } from './steepest-drop.js';

export { ondemandLevel } from './governors.js';
export { priorityStep } from './priority.js';
export { planSteepestDrop, type Forecast } from './steepest-drop.js';
export { improvedPriority, ondemand, performance, powersave, priority, steepestDrop };
export const plugins = [performance, powersave, ondemand, priority, improvedPriority, steepestDrop];
