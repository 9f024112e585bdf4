export * from './events.js';
export { DamagedFile, isDamagedFile, type Checksum } from './framing.js';
export * from './input-codec.js';
export * from './trace-reader.js';
export * from './trace-writer.js';
export * from './workload-file.js';
