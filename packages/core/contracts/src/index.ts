export * from './checks.js';
export * from './cores.js';
export * from './dvfs.js';
export * from './power.js';
export * from './scaling.js';
export * from './silicon.js';
export * from './threads.js';
export * from './workload.js';
