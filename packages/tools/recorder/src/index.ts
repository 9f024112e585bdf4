export type { Surroundings } from './callgrind.js';
export { recordOptions } from './options.js';
export { recordProgram } from './record.js';
export type { Measured, Recording } from './recording.js';
