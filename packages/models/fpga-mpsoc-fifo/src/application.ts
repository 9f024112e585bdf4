import {
  MAX_CORES,
  meanCycles,
  type Level,
  type Stages,
  type Task,
  type TaskGraph,
} from '@wattloom/contracts';
import {
  formatQuantity,
  InputError,
  isInputError,
  suggest,
  type OptionPath,
} from '@wattloom/kernel';
import { namesOf } from './analysis/links.js';
import { PIPELINES } from './applications/pipelines.js';
import { videoEncoder } from './applications/video-encoder.js';
import type { Options } from './options.js';
import { graphOfStages, stagesFrom, stagesOf } from './pipeline/stages.js';

const PIPELINE_CORES = 8;

/** What the options say is to run, and on what. */
export interface Application {
  /** For a pipeline, its tasks before they are merged. */
  readonly graph: TaskGraph;
  readonly levels: readonly Level[];
  readonly stagesOn?: (cores: number) => Stages;
}

/** Gives an error of the analysis its place among the options. */
export function at<T>(path: OptionPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isInputError(error) && !error.path ? new InputError(error.message, path) : error;
  }
}

function indexIn(tasks: readonly Task[], name: string, path: OptionPath): number {
  const index = tasks.findIndex((task) => task.name === name);
  if (index < 0)
    throw new InputError(
      `there is no task "${name}". ${suggest(
        name,
        tasks.map((task) => task.name),
      )}`,
      path,
    );
  return index;
}

function graphOf(options: Options): TaskGraph {
  const { graph, encoder } = options;
  if (graph && encoder) throw new InputError('give either a graph or the encoder.', ['encoder']);
  const base = graph?.data ?? (encoder && videoEncoder(encoder.frames, encoder.macroblocks));
  const tasks = [...(base?.tasks ?? [])];
  options.tasks.forEach(({ name, cycles, pinned }, place) => {
    const path = ['tasks', place];
    if (base) {
      const index = indexIn(tasks, name, path);
      tasks[index] = {
        name,
        cycles: cycles ?? tasks[index].cycles,
        pinned: pinned ?? tasks[index].pinned,
      };
    } else if (cycles === undefined) throw new InputError(`${name} needs its cycles.`, path);
    else if (tasks.some((task) => task.name === name))
      throw new InputError(`there is already a task "${name}".`, path);
    else tasks.push({ name, cycles, pinned });
  });
  if (!tasks.some(({ cycles }) => meanCycles(cycles) > 0))
    throw new InputError(
      'there is no work. Give a graph, tasks with cycles, the encoder or a pipeline.',
      [],
    );
  const added = options.channels.map((channel, place) => ({
    ...channel,
    from: indexIn(tasks, channel.from, ['channels', place, 'from']),
    to: indexIn(tasks, channel.to, ['channels', place, 'to']),
  }));
  return { name: base?.name ?? 'graph', tasks, channels: [...(base?.channels ?? []), ...added] };
}

function levelsOf({ cores, table }: Options, count: number): Level[] {
  if (cores === undefined && count > MAX_CORES)
    throw new InputError(`this needs ${count} cores, and the limit is ${MAX_CORES}.`, ['graph']);
  const fastest = table.length > 0 ? Math.max(...table.map(({ frequency }) => frequency)) : 1e9;
  const frequencies = Array.isArray(cores)
    ? cores
    : Array<number>(cores?.count ?? count).fill(cores?.frequency ?? fastest);
  return frequencies.map((frequency) => {
    const voltage =
      table.length > 0 ? table.find((row) => row.frequency === frequency)?.voltage : 1;
    if (voltage === undefined)
      throw new InputError(`the table has no row for ${formatQuantity(frequency, 'Hz')}.`, [
        'cores',
      ]);
    return { frequency, voltage, efficiency: 1 };
  });
}

export function applicationOf(options: Options): Application {
  const { pipeline } = options;
  const misplaced = (pipeline ? (['mapping', 'iterations'] as const) : (['packets'] as const)).find(
    (key) => options[key] !== undefined,
  );
  if (misplaced)
    throw new InputError(
      pipeline
        ? 'this does not apply to a pipeline, which is laid out by stages and counts packets.'
        : 'packets need a pipeline, such as "pipeline: true".',
      [misplaced],
    );
  if (typeof pipeline === 'boolean') {
    const graph = graphOf(options);
    if (!pipeline) return { graph, levels: levelsOf(options, graph.tasks.length) };
    return {
      graph,
      levels: levelsOf(options, PIPELINE_CORES),
      stagesOn: (cores) => at(['graph'], () => stagesOf(graph, cores)),
    };
  }
  if (options.graph || options.encoder || options.tasks.length > 0)
    throw new InputError(
      'these stages replace a graph. To lay the graph out, write "pipeline: true".',
      ['pipeline'],
    );
  const stages = stagesFrom(typeof pipeline === 'string' ? PIPELINES[pipeline] : pipeline);
  const graph = graphOfStages(typeof pipeline === 'string' ? pipeline : 'pipeline', stages);
  return {
    graph,
    levels: levelsOf(options, graph.tasks.length),
    stagesOn: (cores) => (cores >= graph.tasks.length ? stages : stagesOf(graph, cores)),
  };
}

/** The core of each task at the start. */
export function mappingOf(graph: TaskGraph, cores: number, written: Options['mapping']): number[] {
  const all = [...graph.tasks.keys()];
  if (all.length > cores)
    throw new InputError(
      `${graph.name} has ${all.length} tasks, but there are ${cores} cores. None is left for ${namesOf(graph, all.slice(cores))}.`,
      ['cores'],
    );
  if (!written) return all;
  if (written.length > cores)
    throw new InputError(`this lists ${written.length} cores, but there are ${cores}.`, [
      'mapping',
    ]);
  const mapping = all.map(() => -1);
  written.forEach((name, core) => {
    if (name === null) return;
    const task = indexIn(graph.tasks, name, ['mapping', core]);
    if (mapping[task] >= 0)
      throw new InputError(`${name} is already on core ${mapping[task]}.`, ['mapping', core]);
    mapping[task] = core;
  });
  const homeless = all.filter((task) => mapping[task] < 0);
  if (homeless.length > 0)
    throw new InputError(`no core has ${namesOf(graph, homeless)}.`, ['mapping']);
  return mapping;
}
