import { idleStates } from './idle-states.js';

export { typicalInterval } from './menu.js';
export { idleStates };
export const plugins = [idleStates];
