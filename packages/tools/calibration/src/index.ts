export type { Surroundings } from './recording/callgrind.js';
export * from './recording/record.js';
