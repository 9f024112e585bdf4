export type { Surroundings } from './program.js';
export { recordOptions } from './options.js';
export { recordProgram } from './record.js';
export type { Measured, Recording } from './recording.js';
