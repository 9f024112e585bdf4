import { even, freqpar } from './freqpar.js';

export * from './criticality.js';
export * from './estimator.js';
export * from './partition.js';
export * from './quota.js';
export * from './share-out.js';
export { even, freqpar };
export const plugins = [freqpar, even];
