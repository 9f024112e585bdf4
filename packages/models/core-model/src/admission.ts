import { indexInto, type Admission } from '@wattloom/contracts';
import { formatTime, RunError, SECOND, type Clock } from '@wattloom/kernel';
import type { Chip } from './chip.js';

/** Long enough for a policy that lets a heat sink cool. */
const PATIENCE = 30 * SECOND;

/** Periodic events go on for ever, so the kernel would not see that a controller holds all work back. */
function watchForNeglect(chip: Chip, sim: Clock, culprit: string): void {
  const { jobs, threads } = chip;
  let before = -1;
  const check = () => {
    const suspended = threads.filter(({ state }) => state === 'suspended').length;
    const isAlive =
      jobs.isExpecting ||
      chip.fixed.some(({ app }) => app.arrival + (app.offset ?? 0) >= sim.now) ||
      threads.some(({ state, timer }) => state === 'running' || timer >= sim.now);
    const done = chip.instructions();
    if (!isAlive && done === before)
      throw new RunError(
        `nothing has run for ${formatTime(PATIENCE)}, and ${culprit} leaves ${jobs.queue.length} jobs waiting and ${suspended} threads suspended.`,
      );
    before = done;
    sim.after(PATIENCE, check);
  };
  sim.after(PATIENCE, check);
}

export function admissionOf(chip: Chip, sim: Clock): Admission {
  const { scheduler, jobs } = chip;
  const threadAt = (index: number) => indexInto(chip.threads, index, 'thread');
  let isWatched = sim.duration !== undefined;
  function watch(culprit: string): void {
    if (!isWatched) watchForNeglect(chip, sim, culprit);
    isWatched = true;
  }
  function checkCore(core: number): void {
    if (indexInto(chip.cores, core, 'core').mode === 'gated' && !jobs.wakes)
      throw new RangeError(`core ${core} is gated, and core-model has "wake: false"`);
  }
  if (jobs.kinds.length > 0 && !jobs.wakes) watch('the gating of cores');

  return {
    govern(decide) {
      if (jobs.kinds.length > 0) watch(sim.caller);
      jobs.govern(decide);
    },
    start(job, cores) {
      cores?.forEach(checkCore);
      jobs.start(job, cores);
    },
    suspend(index) {
      const thread = threadAt(index);
      if (thread.core === undefined)
        throw new RangeError(`${thread.name} cannot be suspended, since it is ${thread.state}`);
      watch(sim.caller);
      scheduler.evict(thread);
    },
    resume(index, core) {
      const thread = threadAt(index);
      if (thread.state !== 'suspended')
        throw new RangeError(`${thread.name} cannot be resumed, since it is ${thread.state}`);
      if (core !== undefined) checkCore(core);
      if (thread.pinned && core !== undefined && core !== thread.pin)
        throw new RangeError(`${thread.name} is pinned to core ${thread.pin}`);
      scheduler.restore(thread, core ?? thread.pin, jobs.wakes);
    },
    steer(steering) {
      const owner = sim.caller;
      scheduler.steering = {
        balances: () => steering.balances(),
        place(thread) {
          const core = steering.place(thread);
          if (chip.cores[core]?.mode === 'gated' || !chip.cores[core])
            throw new RunError(
              `${owner} steered ${chip.threads[thread].name} to core ${core}, which is gated or does not exist.`,
            );
          return core;
        },
      };
    },
  };
}
