import { fastestFirst, lowestPowerFirst, topLeftCorner, vpm2 } from './plugin/controllers.js';

export { mapVpm2 } from './algorithm.js';
export { mapFastestFirst, mapLowestPowerFirst, mapTopLeftCorner } from './baselines.js';
export { violations, type Violation } from './constraints.js';
export { diagnose, type Diagnosis } from './diagnosis.js';
export { evaluate, routersFor, type Evaluation } from './evaluation.js';
export type { CoreLevel, Mapping, Problem, Supplies } from './problem.js';
export { improve, type SearchOptions } from './search/local-search.js';
export { fastestFirst, lowestPowerFirst, topLeftCorner, vpm2 };
export const plugins = [vpm2, lowestPowerFirst, fastestFirst, topLeftCorner];
