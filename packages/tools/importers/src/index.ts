export * from './files/errors.js';
export * from './files/file-chunks.js';
export * from './files/numbers.js';
export * from './files/source.js';
export * from './files/table.js';
export * from './import-file.js';
export * from './importers.js';
export * from './workloads/index.js';
