import { dvfsTm, optimalDvfs } from './dvfs-rivals.js';
import { optimalMapping, staticMapping } from './static-mappings.js';
import { threadSwap } from './thread-swap.js';

export * from './greedy-swap.js';
export * from './optimal-levels.js';
export { dvfsTm, optimalDvfs, optimalMapping, staticMapping, threadSwap };
export const plugins = [threadSwap, staticMapping, optimalMapping, optimalDvfs, dvfsTm];
