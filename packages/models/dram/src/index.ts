import { dram } from './dram.js';

export { dram };
export const plugins = [dram];
