import { energyAware } from './energy-aware.js';
import { powerAllocator } from './power-allocator.js';
import { schedutil } from './schedutil.js';

export { cheapestCore, domainPower, type PerformanceDomain } from './energy-aware.js';
export { Pelt, PELT_PERIOD } from './pelt.js';
export { dividePower, PowerLoop } from './power-allocator.js';
export { schedutilLevel } from './schedutil.js';
export { energyAware, powerAllocator, schedutil };
export const plugins = [schedutil, energyAware, powerAllocator];
