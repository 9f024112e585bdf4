export * from './check.js';
export { platformsFor, type Bench } from './benches.js';
export type { Finding } from './inspect.js';
