import { formatQuantity } from '@wattloom/kernel';
import { evaluate, routersFor } from './evaluation.js';
import { routerFrequencies, tileCount, type Mapping, type Problem } from './problem.js';

export interface Violation {
  /** The constraint's number in the paper, or a name for one that the paper lacks. */
  readonly constraint: number | 'routability' | 'pinning';
  readonly message: string;
}

const SLACK = 1 + 1e-9;
const watts = (value: number) => formatQuantity(value, 'W');
const hertz = (value: number) => formatQuantity(value, 'Hz');

/** Constraints 10 to 13, without which the others cannot be worked out. */
function* outOfRange(problem: Problem, mapping: Mapping): Generator<Violation> {
  const lacks = (count: number) => (index: number) =>
    !(Number.isInteger(index) && index >= 0 && index < count);
  const tasks = problem.graph.tasks.length;
  if (mapping.tiles.length !== tasks)
    yield { constraint: 10, message: `${mapping.tiles.length} of ${tasks} tasks have a core` };
  for (const tile of mapping.tiles.filter(lacks(tileCount(problem))))
    yield { constraint: 11, message: `there is no core ${tile}` };
  for (const tile of mapping.routers.filter(lacks(tileCount(problem))))
    yield { constraint: 12, message: `there is no router ${tile}` };
  if (new Set(mapping.routers).size < mapping.routers.length)
    yield { constraint: 12, message: 'a router is listed twice' };
  if (lacks(problem.coreLevels.length)(mapping.coreLevel))
    yield { constraint: 13, message: `the cores have no level ${mapping.coreLevel}` };
  if (lacks(problem.routerLevels.length)(mapping.routerLevel))
    yield { constraint: 13, message: `the routers have no level ${mapping.routerLevel}` };
}

function* broken(problem: Problem, mapping: Mapping): Generator<Violation> {
  const { tiles, routers, routerLevel, routerFrequency } = mapping;
  const { tdp, density } = problem;
  const power = evaluate(problem, mapping);
  if (power.watts > tdp * SLACK)
    yield {
      constraint: 5,
      message: `it draws ${watts(power.watts)}, over the TDP of ${watts(tdp)}`,
    };
  for (const [tile, drawn] of power.tileWatts.entries()) {
    if (drawn <= density * SLACK) continue;
    const message = `tile ${tile} draws ${watts(drawn)}, over the density limit of ${watts(density)}`;
    yield { constraint: 6, message };
  }
  const tops = problem.routerLevels[routerLevel].frequency;
  for (const tile of routers.filter((each) => tops[each] < routerFrequency))
    yield { constraint: 7, message: `router ${tile} cannot reach ${hertz(routerFrequency)}` };
  const [on, hosts] = [new Set(routers), new Set(tiles)];
  for (const [task, tile] of tiles.entries()) {
    if (!on.has(tile))
      yield { constraint: 8, message: `core ${tile} is on, but its router is off` };
    if (tiles.indexOf(tile) < task) yield { constraint: 9, message: `core ${tile} has two tasks` };
    if ((problem.pinned?.[task] ?? tile) !== tile)
      yield { constraint: 'pinning', message: `task ${task} has left the core it is pinned to` };
  }
  const possible = routerFrequencies(problem, routerLevel);
  const [lowest, highest] = [possible[possible.length - 1], possible[0]];
  if (!(routerFrequency >= lowest && routerFrequency <= highest)) {
    const message = `the routers run from ${hertz(lowest)} to ${hertz(highest)}, not at ${hertz(routerFrequency)}`;
    yield { constraint: 14, message };
  }
  for (const tile of routersFor(problem, tiles).filter((each) => !on.has(each) && !hosts.has(each)))
    yield { constraint: 'routability', message: `a route passes router ${tile}, which is off` };
}

/** What a mapping breaks of constraints 5 to 14 and of routability. It is feasible if that is nothing. */
export function violations(problem: Problem, mapping: Mapping): Violation[] {
  const malformed = [...outOfRange(problem, mapping)];
  return malformed.length > 0 ? malformed : [...broken(problem, mapping)];
}
