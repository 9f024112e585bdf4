import { fpgaMpsocFifo } from './fpga-mpsoc-fifo.js';

export { findDeadlock } from './analysis/deadlock.js';
export { periodOf, type PeriodOptions } from './analysis/period.js';
export { repetitionVector } from './analysis/repetitions.js';
export { capacitiesOf, type FifoSize } from './analysis/capacities.js';
export { videoEncoder } from './applications/video-encoder.js';
export { PIPELINES } from './applications/pipelines.js';
export { stagesOf } from './pipeline/stages.js';
export { Consumed } from './execution.js';
export { fpgaMpsocFifo };
export const plugins = [fpgaMpsocFifo];
