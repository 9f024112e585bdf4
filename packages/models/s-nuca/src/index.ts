import { sNuca } from './s-nuca.js';

export { steadyMissRatio } from './miss-curve.js';
export { matchingReuse, patternReuse, PATTERNS, type Pattern } from './patterns.js';
export { measureReuse } from './measure-reuse.js';
export type { Reuse, WorkingSet } from './reuse.js';
export { sNuca };
export const plugins = [sNuca];
