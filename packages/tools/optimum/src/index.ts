export * from './optimum.js';
