import { pacer } from './pacer.js';

export { allot, type Offer } from './allot.js';
export { pacer };

export const plugins = [pacer];
