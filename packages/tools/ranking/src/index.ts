export * from './field.js';
export * from './goal.js';
export * from './ranking.js';
export * from './statistics.js';
export * from './table.js';
export { seedsDiffer } from './caveats.js';
