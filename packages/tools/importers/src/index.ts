export * from './files/errors.js';
export * from './files/file-chunks.js';
export * from './files/source.js';
export * from './import-file.js';
export * from './importers.js';
