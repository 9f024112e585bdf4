import { PROFILES } from './profiles.js';
import { workload } from './workload.js';

/** What each synthetic profile does, by its name. */
export const profiles: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(PROFILES).map(([name, { description }]) => [name, description]),
);

export { workload };
export const plugins = [workload];
