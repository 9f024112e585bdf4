import { cacheAdHoc, cachePriority, cacheShared, cacheStatic } from './baselines.js';
import { cacheIdentify } from './cache-identify.js';
import { cacheLatency } from './cache-latency.js';

export * from './identification.js';
export * from './loops.js';
export { apportion } from './modulator.js';
export * from './poles.js';
export { cacheAdHoc, cacheIdentify, cacheLatency, cachePriority, cacheShared, cacheStatic };
export const plugins = [
  cacheLatency,
  cacheShared,
  cacheStatic,
  cachePriority,
  cacheAdHoc,
  cacheIdentify,
];
