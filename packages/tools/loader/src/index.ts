export * from './open-catalogue.js';
