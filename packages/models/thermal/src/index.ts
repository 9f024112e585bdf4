import { thermal } from './thermal.js';

export { gridFloorplan } from './floorplan.js';
export { HeatSolver } from './heat-solver.js';
export { modesOf, type Modes } from './modes.js';
export { networkOf, type RcNetwork } from './network.js';
export { DEFAULT_PACKAGE, type Layer, type ThermalPackage } from './package.js';
export { thermal };
export const plugins = [thermal];
