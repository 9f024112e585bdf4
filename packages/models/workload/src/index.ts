import { workload } from './workload.js';

export { workload };
export const plugins = [workload];
