export * from './power/calibrate.js';
export { presetOfMcpat, type ChipPreset } from './power/chip-preset.js';
export { fitPower, powerOf, type PowerFit } from './power/fit.js';
export { readMeasurements, type Measurement } from './power/measurements.js';
export { powerOptionsOf, presetOf } from './power/preset.js';
export { recordOptions, recordProgram, type Surroundings } from '@wattloom/recorder';
