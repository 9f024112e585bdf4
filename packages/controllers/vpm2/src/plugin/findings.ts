import { withWarmup, type PluginContext } from '@wattloom/kernel';
import { evaluate } from '../evaluation.js';
import { indices, tileCount, type Mapping, type Problem } from '../problem.js';

export const metrics = withWarmup('own', {
  'mapping.feasible': {
    unit: '',
    description: '1 if the mapping meets every constraint, and otherwise 0',
    allowed: { min: 1 },
  },
  'mapping.cost': { unit: '', description: "The sum of the edges' weight × hops" },
  'mapping.hops': { unit: '', description: 'The mean hops of the edges, by their weight' },
  'mapping.delay': {
    unit: 's',
    description: 'The objective: a · communication + b · execution',
    goal: 'min',
  },
  'mapping.communication': { unit: 's', description: "The mean hops over the routers' clock" },
  'mapping.execution': { unit: 's', description: "The mean or the longest of the tasks' K / f" },
  'mapping.power': {
    unit: 'W',
    description: 'The rated power of the cores and routers that are on',
  },
  'mapping.density': { unit: 'W', description: 'The rated power of the hottest tile' },
  'mapping.cores': { unit: '', description: 'Cores that are on' },
  'mapping.cores.voltage': { unit: 'V', description: "The cores' chosen supply" },
  'mapping.routers': { unit: '', description: 'Routers that are on' },
  'mapping.routers.voltage': { unit: 'V', description: "The routers' chosen supply" },
  'mapping.routers.frequency': { unit: 'Hz', description: "The routers' chosen clock" },
  'mapping.tile.*': { unit: '', description: 'The tile of the task with this index' },
});

export const signals = {
  'mapping.task': { unit: '', per: 'tile', description: "The index of a tile's task, or -1" },
  'mapping.power': { unit: 'W', per: 'tile', description: "A tile's rated power" },
};

export function publish(
  { signal, report }: PluginContext,
  problem: Problem,
  mapping: Mapping,
  feasible: boolean,
): void {
  const { width } = problem;
  const result = evaluate(problem, mapping);
  const tiles = indices(tileCount(problem));
  const labels = tiles.map((tile) => `${tile % width},${Math.floor(tile / width)}`);
  signal('mapping.task', labels).setAll(tiles.map((tile) => mapping.tiles.indexOf(tile)));
  signal('mapping.power', labels).setAll(result.tileWatts);
  report(() => ({
    'mapping.feasible': Number(feasible),
    'mapping.cost': result.cost,
    'mapping.hops': result.meanHops,
    'mapping.delay': result.delay,
    'mapping.communication': result.communication,
    'mapping.execution': result.execution,
    'mapping.power': result.watts,
    'mapping.density': Math.max(...result.tileWatts),
    'mapping.cores': mapping.tiles.length,
    'mapping.cores.voltage': problem.coreLevels[mapping.coreLevel].voltage,
    'mapping.routers': mapping.routers.length,
    'mapping.routers.voltage': problem.routerLevels[mapping.routerLevel].voltage,
    'mapping.routers.frequency': mapping.routerFrequency,
    ...Object.fromEntries(mapping.tiles.map((tile, task) => [`mapping.tile.${task}`, tile])),
  }));
}
