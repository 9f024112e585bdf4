import { baselines, clusteredDvfs } from './clustered-dvfs.js';

export { domainsOf } from './findings.js';
export { enumerate, type Enumerated, type Pruning } from './enumeration.js';
export * from './groupings.js';
export { boundedKMeans } from './k-means.js';
export { Planner, type Plan } from './planner.js';
export { profileChip } from './probe.js';
export type { Profile } from './profile.js';
export { improveClusters } from './refinement.js';
export { lowerBound } from './relaxation.js';
export { evaluate, type Goal, type Schedule } from './schedule.js';
export { clusteredDvfs };
export const plugins = [clusteredDvfs, ...baselines];
