export { Environment, type Action, type EnvironmentOptions, type Outcome } from './environment.js';
export type { Observation } from './observation.js';
export { plugins, pluginsIn } from './plugins.js';
export { serve } from './serve.js';
