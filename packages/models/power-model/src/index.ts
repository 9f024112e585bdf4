import { powerModel } from './power-model.js';

export { powerModel };
export const plugins = [powerModel];
