import { wear } from './wear.js';

export { countCycles, Rainflow, type Cycle } from './rainflow.js';
export { wear };
export const plugins = [wear];
