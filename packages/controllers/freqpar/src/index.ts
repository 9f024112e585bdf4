import { freqpar } from './freqpar.js';

export * from './criticality.js';
export * from './estimator.js';
export * from './partition.js';
export * from './quota.js';
export * from './share-out.js';
export { freqpar };
export const plugins = [freqpar];
