export { Container, injectable } from 'inversify';
export { z } from 'zod';

export { topic, type Burst, type Bus, type Publisher, type Topic } from './bus.js';
export type { Clock } from './clock.js';
export type { Role } from './engine.js';
export * from './errors.js';
export { NO_EVENT, type EventId } from './event-queue.js';
export { KERNEL_METRICS } from './findings.js';
export * from './importer.js';
export {
  input,
  inputKind,
  type Codec,
  type FileReference,
  type Input,
  type InputKind,
  type Loaded,
} from './input.js';
export * from './maths.js';
export { isMap } from './option-shape.js';
export * from './options.js';
export {
  checkPlatform,
  inputsOf,
  SECTIONS,
  type CheckedPlatform,
  type Member,
  type Section,
} from './platform.js';
export * from './plugin.js';
export * from './profiling.js';
export * from './quantities.js';
export * from './random.js';
export * from './signals.js';
export * from './simulation.js';
export * from './time.js';
export * from './token.js';
export * from './units.js';
export { withWarmup } from './warmup.js';
export { actuatorsOf, timingModels } from './wiring.js';
