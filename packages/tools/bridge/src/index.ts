export { Environment, type Action, type EnvironmentOptions, type Outcome } from './environment.js';
export type { Drive } from './action.js';
export type { JobStatus, Observation, State, ThreadStatus } from './observation.js';
export { plugins, pluginsIn } from './plugins.js';
export { serve } from './serve.js';
