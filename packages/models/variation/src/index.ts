import { variation } from './variation.js';

export { sampleDie, type Die, type Process } from './die.js';
export { correlationAt } from './field.js';
export { siteOf } from './site.js';
export { TECHNOLOGIES, type Device, type Technology } from './technologies.js';
export { variation };
export const plugins = [variation];
