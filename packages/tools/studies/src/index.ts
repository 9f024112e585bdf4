export { mean } from '@wattloom/kernel';
export * from './claim-text.js';
export * from './claims.js';
export * from './figures.js';
export * from './lab.js';
export * from './reproduce.js';
export * from './statistics.js';
export * from './study.js';
export * from './verdict.js';
