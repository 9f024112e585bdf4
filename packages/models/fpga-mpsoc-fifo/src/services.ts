import {
  emptyCounters,
  indexInto,
  type Cores,
  type CoreSpeeds,
  type Placement,
  type Silicon,
  type Staging,
  type Tasks,
  type Threads,
} from '@wattloom/contracts';
import { toSeconds } from '@wattloom/kernel';
import type { Options } from './options.js';
import { swapCost } from './swapping.js';
import type { System } from './system.js';

interface Services {
  readonly silicon: Silicon;
  readonly cores: Cores;
  readonly speeds: CoreSpeeds;
  readonly threads: Threads;
  readonly placement: Placement;
  readonly tasks: Tasks;
  readonly staging: Staging;
}

/** The system behind its contracts. An instruction is one cycle of a firing. */
export function servicesOf(
  system: System,
  options: Options,
  swap: (first: number, second: number) => void,
): Services {
  const { cores, application } = system;
  const coreAt = (index: number) => indexInto(cores, index, 'core');
  const taskAt = (index: number) => indexInto(system.execution.tasks, index, 'task');

  function stagesOn(count: number) {
    if (!application.stagesOn) throw new Error(`${application.graph.name} is not a pipeline`);
    return application.stagesOn(coreAt(count - 1).index + 1);
  }

  return {
    silicon: { cores, setLevel: (core, level, stall) => cores[core].setLevel(level, stall) },
    cores: {
      count: cores.length,
      read(into = emptyCounters(cores.length)) {
        for (const core of cores) {
          const { cycles, seconds } = core.totals();
          into.instructions[core.index] = into.cycles[core.index] = cycles;
          into.busyTime[core.index] = seconds;
        }
        return into;
      },
      stalledTime: (core) => toSeconds(coreAt(core).stalledTime()),
    },
    speeds: { of: (core) => (coreAt(core).mode === 'gated' ? 0 : coreAt(core).level.frequency) },
    threads: {
      apps: [application.graph.name],
      get all() {
        return system.execution.tasks;
      },
      on: (core) => system.execution.hosts[coreAt(core).index],
    },
    placement: {
      move(thread, core) {
        const [task, host] = [taskAt(thread), system.execution.hosts[coreAt(core).index]];
        if (coreAt(core).mode === 'gated')
          throw new Error(`core ${core} is gated, so no task can move to it`);
        if (host && host !== task)
          throw new Error(`core ${core} runs ${host.name}, and a core has one task. Swap them`);
        swap(task.core, core);
      },
      swap: (first, second) => swap(taskAt(first).core, taskAt(second).core),
    },
    tasks: {
      get graph() {
        return system.execution.graph;
      },
      get repetitions() {
        return system.execution.repetitions;
      },
      get stages() {
        return system.stages;
      },
      progress: (task) => ({ firings: taskAt(task).firings, cycles: taskAt(task).cycles }),
      swapTime: (first, second) =>
        Math.max(
          ...swapCost(system.execution, [coreAt(first), coreAt(second)], options.swap).stalls,
        ),
      measuredWatts: (level) => system.measuredWatts(level),
    },
    staging: {
      stagesOn,
      use(count) {
        const stages = stagesOn(count);
        system.packets?.switchTo(() => system.layOut(stages));
      },
    },
  };
}
