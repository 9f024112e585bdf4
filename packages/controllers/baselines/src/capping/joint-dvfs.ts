import {
  Cores,
  counterWindow,
  Dvfs,
  equivalentFrequency,
  LINE_BYTES,
  MemoryClock,
  MemorySensor,
  PowerMeter,
  PowerRating,
  wattsAt,
  type MemoryLevel,
} from '@wattloom/contracts';
import { definePlugin, duration, quantity, sum, toSeconds, z } from '@wattloom/kernel';
import { planSteepestDrop } from './steepest-drop.js';

/** What one core did in a period. Its times are shares of the period. */
export interface CoreShares {
  readonly instructions: number;
  /** Its bytes a second. */
  readonly bandwidth: number;
  /** The time that it stalled for the memory. */
  readonly memory: number;
  /** At each level of its domain: the time that its computing would take, and its watts. */
  readonly computing: readonly number[];
  readonly watts: readonly number[];
  readonly busy: number;
}

export interface JointProblem {
  /** The cores of each domain. */
  readonly domains: readonly (readonly CoreShares[])[];
  readonly memory: readonly Pick<MemoryLevel, 'saturation' | 'latency' | 'watts'>[];
  /** The mean latency of the period, and what the chip adds to each miss. */
  readonly latency: number;
  readonly overhead: number;
  /** The bytes a second that came from no core. */
  readonly otherBandwidth: number;
  /** For the cores and the memory together. */
  readonly budget: number;
}

const HALVINGS = 16;
/** The cores' levels and the memory's load depend on each other, so they are found in turn. */
const ROUNDS = 2;

/** How many times as fast a core would run at a level, if its memory time were `stretch` times as long. */
const speedOf = ({ busy, computing, memory }: CoreShares, level: number, stretch: number) =>
  busy > 0 ? busy / (computing[level] + memory * stretch) : 0;

function planAt(problem: JointProblem, memory: JointProblem['memory'][number]) {
  const { domains, overhead, otherBandwidth, budget } = problem;
  const total = (each: (core: CoreShares, domain: number) => number) =>
    domains.reduce(
      (all, cores, domain) => cores.reduce((more, core) => more + each(core, domain), all),
      0,
    );
  const stretchAt = (bandwidth: number) =>
    (memory.latency(bandwidth) + overhead) / (problem.latency + overhead);
  let levels = domains.map(([{ watts }]) => watts.length - 1);

  /** The bandwidth that the cores would ask for at the latency that it causes. */
  function balance(): { bandwidth: number; stretch: number } {
    const asked = (stretch: number) =>
      otherBandwidth +
      total((core, domain) => core.bandwidth * speedOf(core, levels[domain], stretch));
    let [low, high] = [0, memory.saturation];
    for (let step = 0; step < HALVINGS; step++) {
      const middle = (low + high) / 2;
      if (asked(stretchAt(middle)) > middle) low = middle;
      else high = middle;
    }
    const stretch = stretchAt(low);
    // A full memory holds the cores to its bandwidth, whatever its curve says.
    return { bandwidth: low, stretch: stretch * Math.max(1, asked(stretch) / high) };
  }

  let state = balance();
  for (let round = 0; round < ROUNDS; round++) {
    const { stretch, bandwidth } = state;
    const forecasts = domains.map((cores) => {
      const each = (of: (core: CoreShares, level: number) => number) =>
        cores[0].watts.map((_, level) => sum(cores.map((core) => of(core, level))));
      return {
        watts: each((core, level) => core.watts[level]),
        instructions: each((core, level) => core.instructions * speedOf(core, level, stretch)),
      };
    });
    levels = planSteepestDrop(forecasts, budget - memory.watts(bandwidth));
    state = balance();
  }
  const watts = memory.watts(state.bandwidth) + total((core, domain) => core.watts[levels[domain]]);
  return {
    levels,
    over: levels.some((level) => level > 0) ? 0 : Math.max(0, watts - budget),
    instructions: total(
      (core, domain) => core.instructions * speedOf(core, levels[domain], state.stretch),
    ),
  };
}

/**
 * For each level of the memory, Steepest Drop shares the rest of the budget among the cores. The
 * level with the most instructions wins, and of equals the slowest.
 */
export function planJointly(problem: JointProblem): { memory: number; levels: number[] } {
  const plans = problem.memory.flatMap((level, memory) =>
    level.saturation > 1.05 * problem.otherBandwidth || memory === problem.memory.length - 1
      ? { memory, ...planAt(problem, level) }
      : [],
  );
  const { memory, levels } = plans.reduce((best, plan) =>
    plan.over < best.over || (plan.over === best.over && plan.instructions > best.instructions)
      ? plan
      : best,
  );
  return { memory, levels };
}

export const jointDvfs = definePlugin({
  name: 'joint-dvfs',
  description:
    "Caps power with the cores' levels and the memory's clock together. It reads a sensor on each core",
  options: z.object({
    period: duration('1 ms').describe('The control period'),
    overhead: quantity('s', '20 ns', { zero: true }).describe(
      "The part of a miss's time that the controller assumes is spent on the chip, and not in the memory",
    ),
  }),
  needs: { power: PowerMeter, rating: PowerRating, cores: Cores, memory: MemorySensor },
  drives: { dvfs: Dvfs, clock: MemoryClock },
  start({ power, rating, cores, memory, dvfs, clock }, { period, overhead }) {
    const sinceLast = counterWindow(cores);
    let last = memory.read();
    power.perCore(period).subscribe(({ watts, coreWatts, budget, throttled = 0 }) => {
      const counts = sinceLast();
      const seconds = toSeconds(period);
      const [before, now] = [last, (last = memory.read())];
      const read = now.readBytes - before.readBytes;
      const bytes = read + now.writtenBytes - before.writtenBytes;
      const misses = sum(counts.l2Misses);
      const perMiss = read > 0 ? ((memory.line ?? LINE_BYTES) * bytes) / read : 0;
      // Counters stand still while the limiter halts the cores, but the meter does not.
      const running = seconds * (1 - throttled) || seconds;
      const domains = dvfs.domains.map(({ cores: members, levels }, domain) => {
        const at = levels[dvfs.level(domain)];
        return members.map((core) => {
          const [busy, stalled] = [counts.busyTime[core], counts.memoryTime[core]];
          const cycles = Math.max(0, busy - stalled) * at.frequency;
          return {
            instructions: counts.instructions[core],
            bandwidth: (perMiss * counts.l2Misses[core]) / running,
            busy: busy / running,
            memory: stalled / running,
            computing: levels.map((level) => cycles / equivalentFrequency(at, level) / running),
            watts: levels.map((level) => wattsAt(rating, core, coreWatts[core], at, level)),
          };
        });
      });
      const { levels } = memory;
      const otherBandwidth = Math.max(0, bytes - perMiss * misses) / seconds;
      const inMemory = levels[memory.level].watts(otherBandwidth + (perMiss * misses) / running);
      const plan = planJointly({
        domains,
        memory: levels,
        latency:
          read > 0
            ? ((now.waited - before.waited) * LINE_BYTES) / read
            : levels[memory.level].latency(0),
        overhead,
        otherBandwidth,
        budget: budget - (watts - inMemory - sum(coreWatts)),
      });
      clock.setLevel(plan.memory);
      plan.levels.forEach((level, domain) => dvfs.set(domain, level));
    });
  },
});
