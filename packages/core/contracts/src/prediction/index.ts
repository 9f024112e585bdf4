export * from './epochs.js';
export * from './equations.js';
export { PREDICTION_NEEDS, type CoreForecast } from './forecaster.js';
export * from './frontier.js';
export { componentsOf, trainingPhases } from './training.js';
