import { follow } from './follow.js';

export { follow };
export const plugins = [follow];
