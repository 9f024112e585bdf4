import { coreModel } from './core-model.js';

export { coreModel };
export const plugins = [coreModel];
