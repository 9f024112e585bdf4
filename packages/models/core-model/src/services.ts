import {
  indexInto,
  type Admission,
  type CoreGating,
  type CoreOracle,
  type Cores,
  type CoreSpeeds,
  type Jobs,
  type MemoryPort,
  type Placement,
  type Silicon,
  type StackCounters,
  type SyncSensor,
  type Threads,
} from '@wattloom/contracts';
import { toSeconds, type Clock } from '@wattloom/kernel';
import { admissionOf } from './admission.js';
import type { Chip } from './chip.js';

interface Services {
  readonly cores: Cores;
  readonly speeds: CoreSpeeds;
  readonly silicon: Silicon;
  readonly threads: Threads;
  readonly placement: Placement;
  readonly memory: MemoryPort;
  readonly gating: CoreGating;
  readonly stacks: StackCounters;
  readonly sync: SyncSensor;
  readonly oracle: CoreOracle;
  readonly jobs: Jobs;
  readonly admission: Admission;
}

/** The chip behind its contracts, which refuse what does not exist. */
export function servicesOf(chip: Chip, sim: Clock): Services {
  const { scheduler } = chip;
  const coreAt = (index: number) => indexInto(chip.cores, index, 'core');
  const threadAt = (index: number) => indexInto(chip.threads, index, 'thread');

  function movable(index: number) {
    const thread = threadAt(index);
    if (thread.pinned) throw new Error(`${thread.name} is pinned to core ${thread.pin}`);
    if (thread.core === undefined)
      throw new Error(`${thread.name} cannot move, since it is ${thread.state}`);
    return { thread, core: thread.core };
  }

  const portOf = (plugin: string): MemoryPort => ({
    heldBy: portOf,
    phaseOn: (core) => coreAt(core).thread?.phase,
    setLaw(index, law, stage = 'memory') {
      const core = coreAt(index);
      core.refresh(core.laws.set(plugin, law, stage));
    },
    refresh(index) {
      for (const core of index === undefined ? chip.cores : [coreAt(index)]) {
        const first = core.laws.links.findIndex(({ owner }) => owner === plugin);
        core.refresh(Math.max(0, first));
      }
    },
  });

  function moveAll(moves: readonly (readonly [thread: number, core: number])[]): void {
    if (new Set(moves.map(([thread]) => thread)).size < moves.length)
      throw new RangeError('a thread cannot make two moves at once');
    scheduler.move(
      moves.map(([thread, core]) => {
        if (coreAt(core).mode === 'gated')
          throw new Error(`core ${core} is gated, so no thread can move to it`);
        return [movable(thread).thread, core];
      }),
    );
  }

  const { kinds, queue, running, wakes } = chip.jobs;
  return {
    jobs: {
      ...{ kinds, queue, running, wakes },
      freeCores: () => chip.jobs.freeCores(),
      freeSlots: (kind) => chip.jobs.freeSlots(kind),
    },
    admission: admissionOf(chip, sim),
    cores: {
      count: chip.cores.length,
      read: (into) => chip.read(into),
      stalledTime: (core) => toSeconds(coreAt(core).stalledTime()),
    },
    speeds: { of: (core) => coreAt(core).speed, at: (core, level) => coreAt(core).speedAt(level) },
    silicon: {
      cores: chip.cores,
      configurations: chip.configurations,
      setLevel: (core, level, stall) => chip.cores[core].setLevel(level, stall),
      setLevels: (cores, levels, count) => chip.setLevels(cores, levels, count),
      delay: (core, time) => coreAt(core).delay(time),
    },
    threads: {
      apps: chip.names,
      slots: chip.slots,
      all: chip.threads,
      on: (core) => scheduler.on(coreAt(core).index),
      nextTimer: (core) => scheduler.nextTimer(coreAt(core).index),
    },
    placement: {
      move: (thread, core) => moveAll([[thread, core]]),
      moveAll,
      reserve: (thread, core) => scheduler.reserved.set(threadAt(thread), coreAt(core).index),
      swap(first, second) {
        const [one, other] = [movable(first), movable(second)];
        scheduler.move([
          [one.thread, other.core],
          [other.thread, one.core],
        ]);
      },
    },
    memory: portOf('the host program'),
    stacks: { read: (core) => coreAt(core).readStack() },
    sync: {
      isActive: (thread) => threadAt(thread).active,
      instructions: (thread) => chip.retired(threadAt(thread)),
    },
    oracle: {
      phaseOn: (core) => coreAt(core).phase,
      run: (core, phase, level) => coreAt(core).runs(phase, level),
      ahead: (thread) => chip.ahead(threadAt(thread)),
    },
    gating: {
      isGated: (core) => coreAt(core).mode === 'gated',
      gate: (core) => scheduler.gate(coreAt(core).index),
      wake: (core) => scheduler.wake(coreAt(core).index),
    },
  };
}
