import {
  CoreChanged,
  meanCycles,
  type Carrier,
  type Level,
  type Load,
  type Stages,
  type Task,
  type TaskGraph,
  type Variation,
} from '@wattloom/contracts';
import { InputError, square, type PluginContext } from '@wattloom/kernel';
import { capacitiesOf } from './analysis/capacities.js';
import { repetitionVector } from './analysis/repetitions.js';
import { numberFirings } from './analysis/static-order.js';
import { at, applicationOf, type Application } from './application.js';
import { Core } from './core.js';
import { cycleSource, nodeSources } from './cycles.js';
import { Execution, type Setting } from './execution.js';
import { mappingOf, type Mapping } from './mapping.js';
import type { Options } from './options.js';
import { Pace } from './pace.js';
import { arrivalsOf, packetOptions } from './pipeline/arrivals.js';
import { Packets } from './pipeline/packets.js';
import { graphOfStages } from './pipeline/stages.js';
import { measuredWatts } from './table.js';

const DEFAULT_ITERATIONS = 100;
const DEFAULT_PACKETS = 10_000;
const FULL_LOAD: Load = { activity: 1 };

/** The tasks that wait neither for tokens nor for room. */
function unrestrained({ tasks, channels }: TaskGraph, capacities: readonly number[]): Task[] {
  const held = new Set(
    channels.flatMap(({ from, to }, channel) =>
      from === to ? [] : capacities[channel] < Infinity ? [from, to] : [to],
    ),
  );
  return tasks.filter((_, task) => !held.has(task));
}

/** The cores, and the graph or the pipeline that runs on them. */
export class System {
  readonly application: Application;
  readonly cores: readonly Core[];
  readonly pace = new Pace();
  readonly packets: Packets | undefined;
  readonly port: { carrier?: Carrier } = {};
  execution: Execution;
  /** Of the present execution's channels. */
  capacities: readonly number[] = [];
  stages: Stages | undefined = undefined;
  /** Called when a pipeline has been laid out. */
  restaged: () => void = () => undefined;
  /** The cores in the order in which the last layout took them. */
  private taken: readonly number[] | undefined = undefined;
  private readonly limit: number;
  private readonly sourceOf: ReturnType<typeof nodeSources>;
  private readonly release: () => void;

  constructor(
    private readonly context: PluginContext & { readonly variation: Variation | undefined },
    private readonly options: Options,
  ) {
    const { sim, bus, random, variation } = context;
    this.application = applicationOf(options);
    const { graph, designs, stagesOn } = this.application;
    const board = {
      sim,
      changes: bus.publisher(CoreChanged),
      spinning: options.waiting === 'spin',
      loadAt: (level: Level) => this.loadAt(level),
    };
    this.cores = designs.map((design, index) => {
      const { level } = design;
      const speed = variation?.core(index).speed(level.voltage) ?? 1;
      return new Core(index, design, { ...level, frequency: level.frequency * speed }, board);
    });
    this.sourceOf = nodeSources(graph.tasks, random);
    this.release = sim.hold(() => `${graph.name} has done ${this.pace.iterations} iterations`);
    const endless = sim.duration !== undefined;
    if (stagesOn) {
      const traffic = options.packets ?? packetOptions.parse({});
      this.limit = traffic.count ?? (endless || traffic.trace ? Infinity : DEFAULT_PACKETS);
      this.packets = new Packets(
        sim,
        {
          arrivals: arrivalsOf(traffic, random.fork('packets')),
          count: this.limit,
          queue: traffic.queue,
        },
        this.release,
      );
      this.execution = this.layOut(stagesOn(designs.length));
      this.packets.switchTo(() => this.execution);
    } else {
      this.limit = options.iterations ?? (endless ? Infinity : DEFAULT_ITERATIONS);
      const repetitions = at([options.graph ? 'graph' : 'tasks'], () => repetitionVector(graph));
      this.execution = this.execute(
        graph,
        mappingOf(
          graph,
          repetitions,
          this.cores.map((core) => core.speedAt()),
          options,
        ),
        (task) => cycleSource(graph.tasks[task].cycles, random.fork(graph.tasks[task].name)),
      );
    }
    // Work begins a picosecond in, so that what controllers choose at time 0 holds from the first firing.
    sim.at(1, () => (this.packets ? this.packets.start() : this.execution.allow(this.limit)));
  }

  measuredWatts(level: Level): number | undefined {
    return measuredWatts(this.options.table, level, this.context.variation !== undefined);
  }

  /** The cores of a pipeline's nodes, wherever those have been moved, and then the others. */
  get seats(): number[] {
    if (!this.taken) return [...this.cores.keys()];
    return [...new Set([...this.execution.tasks.map(({ core }) => core), ...this.taken])];
  }

  layOut(stages: Stages): Execution {
    const { name, tasks } = this.application.graph;
    const pinned = new Set(tasks.flatMap((task) => (task.pinned ? task.name : [])));
    const graph = graphOfStages(name, stages, pinned);
    const seats = (this.taken = this.seats);
    for (const core of seats.slice(graph.tasks.length)) this.cores[core].assign('gated');
    this.stages = stages;
    const nodes = stages.flat();
    this.execution = this.execute(graph, { cores: seats }, (node) => this.sourceOf(nodes[node]));
    this.restaged();
    return this.execution;
  }

  private execute(graph: TaskGraph, mapping: Mapping, cyclesOf: Setting['cyclesOf']): Execution {
    const { options, cores, pace, context } = this;
    const capacities = at([options.graph ? 'graph' : 'tasks'], () =>
      capacitiesOf(graph, options.fifo),
    );
    this.capacities = capacities;
    const instant = unrestrained(graph, capacities).find(({ cycles }) => meanCycles(cycles) === 0);
    if (instant && this.limit === Infinity) {
      throw new InputError(
        `${instant.name} takes no time and nothing holds it back, so it would fire without end. Bound the FIFOs, or give "iterations".`,
        ['fifo'],
      );
    }
    return new Execution(graph, capacities, mapping.cores, {
      ...context,
      port: this.port,
      numbers:
        options.sharing === 'static-order'
          ? numberFirings(graph, capacities, mapping.orders)
          : undefined,
      cores,
      cyclesOf,
      crossing: options.crossing,
      began: (firing) => this.packets?.began(firing),
      iterated: () => {
        pace.add(context.sim.now);
        if (this.packets) this.packets.delivered();
        else if (pace.iterations === this.limit) this.release();
      },
    });
  }

  private loadAt(level: Level): Load {
    const watts = this.measuredWatts(level);
    return watts === undefined
      ? FULL_LOAD
      : { activity: 1, switched: watts / square(level.voltage) / level.frequency };
  }
}
