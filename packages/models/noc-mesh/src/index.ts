import { nocMesh } from './noc-mesh.js';

export { zeroLoadCycles, type RouterDesign } from './timing.js';
export { dimensionOrder } from './topology.js';
export { nocMesh };
export const plugins = [nocMesh];
