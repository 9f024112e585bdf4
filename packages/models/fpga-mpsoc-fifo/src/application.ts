import {
  DEFAULT_CORE_TYPE,
  MAX_CORES,
  meanCycles,
  ratesOf,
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
import { PIPELINES } from './applications/pipelines.js';
import { videoEncoder } from './applications/video-encoder.js';
import type { Options } from './options.js';
import { graphOfStages, stagesFrom, stagesOf } from './pipeline/stages.js';

const PIPELINE_CORES = 8;

export interface CoreDesign {
  readonly type: string;
  /** Multiplies the cycles of a firing. */
  readonly cpiScale: number;
  readonly level: Level;
}

/** What the options say is to run, and on what. */
export interface Application {
  /** For a pipeline, its tasks before they are merged. */
  readonly graph: TaskGraph;
  readonly designs: readonly CoreDesign[];
  readonly stagesOn?: (cores: number) => Stages;
}

/** Runs `work`, and attaches the option `path` to an `InputError` that has none. */
export function at<T>(path: OptionPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isInputError(error) && !error.path ? new InputError(error.message, path) : error;
  }
}

export function indexIn(tasks: readonly Task[], name: string, path: OptionPath): number {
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
  const added = options.channels.map(({ produce, consume, ...channel }, place) => ({
    ...channel,
    ...ratesOf(produce, consume),
    from: indexIn(tasks, channel.from, ['channels', place, 'from']),
    to: indexIn(tasks, channel.to, ['channels', place, 'to']),
  }));
  return { name: base?.name ?? 'graph', tasks, channels: [...(base?.channels ?? []), ...added] };
}

function designsOf({ cores, table }: Options, count: number): CoreDesign[] {
  const fastest = table.length > 0 ? Math.max(...table.map(({ frequency }) => frequency)) : 1e9;
  const plain = { type: DEFAULT_CORE_TYPE, cpiScale: 1, count: 1, frequency: fastest };
  const groups = Array.isArray(cores)
    ? cores.map((each) => ({
        ...plain,
        ...(typeof each === 'number' ? { frequency: each } : each),
      }))
    : [{ ...plain, count, ...cores }];
  const total = groups.reduce((sum, group) => sum + group.count, 0);
  if (total > MAX_CORES)
    throw new InputError(`this needs ${total} cores, and the limit is ${MAX_CORES}.`, [
      cores ? 'cores' : 'graph',
    ]);
  return groups.flatMap(({ type, cpiScale, count: size, frequency }) => {
    const voltage =
      table.length > 0 ? table.find((row) => row.frequency === frequency)?.voltage : 1;
    if (voltage === undefined)
      throw new InputError(`the table has no row for ${formatQuantity(frequency, 'Hz')}.`, [
        'cores',
      ]);
    return Array<CoreDesign>(size).fill({
      type,
      cpiScale,
      level: { frequency, voltage, efficiency: 1 },
    });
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
    if (!pipeline) return { graph, designs: designsOf(options, graph.tasks.length) };
    return {
      graph,
      designs: designsOf(options, PIPELINE_CORES),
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
    designs: designsOf(options, graph.tasks.length),
    stagesOn: (cores) => (cores >= graph.tasks.length ? stages : stagesOf(graph, cores)),
  };
}
