import { powerModel } from './power-model.js';

export * from './equations.js';
export { powerModel };
export const plugins = [powerModel];
