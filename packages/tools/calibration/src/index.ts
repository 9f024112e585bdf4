export * from './calibrate.js';
export { presetOfMcpat, type ChipPreset } from './chip-preset.js';
export { fitPower, powerOf, type PowerFit } from './fit.js';
export { readMeasurements, type Measurement } from './measurements.js';
export { powerOptionsOf, presetOf, type Calibration } from './preset.js';
export {
  /** @deprecated Import it from `@wattloom/recorder`. */
  recordOptions,
  /** @deprecated Import it from `@wattloom/recorder`. */
  recordProgram,
  /** @deprecated Import it from `@wattloom/recorder`. */
  type Surroundings,
} from '@wattloom/recorder';
