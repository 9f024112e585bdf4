import { dvfs } from './dvfs.js';

export { DeltaSigma } from './delta-sigma.js';
export { dvfs };
export const plugins = [dvfs];
