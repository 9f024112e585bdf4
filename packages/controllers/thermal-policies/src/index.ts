import { paretoMapping } from './pareto-mapping.js';
import { rotation } from './rotation.js';
import { thermalSafePower } from './thermal-safe-power.js';

export { knee, meanDistances, paretoMappings, type Candidate } from './pareto-mapping.js';
export { ringsOf } from './rotation.js';
export {
  heatModelOf,
  safePower,
  sharedBudgets,
  worstSafePower,
  type HeatModel,
} from './safe-power.js';
export { paretoMapping, rotation, thermalSafePower };
export const plugins = [thermalSafePower, paretoMapping, rotation];
