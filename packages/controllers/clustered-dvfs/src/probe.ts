import { Dvfs, type Level, type Levels, type PowerRating } from '@wattloom/contracts';
import {
  definePlugin,
  toSeconds,
  use,
  type ProfilingOracle,
  type Services,
  type Time,
} from '@wattloom/kernel';
import { profileOf, type History } from './history.js';
import type { Profile } from './profile.js';
import { energyMeter, instruments, watchCores, type Instruments } from './recorder.js';

const MAX_POINTS = 2 ** 24;
const drives = { dvfs: Dvfs };

/** Runs the platform's models to the workload's end, under a controller that `start` sets up. */
export function probe(
  oracle: ProfilingOracle,
  limit: Time | undefined,
  start: (context: Instruments & Services<typeof drives>) => void,
): void {
  oracle.run(
    [use(definePlugin({ name: 'clustered-dvfs-probe', needs: instruments, drives, start }))],
    limit,
  );
}

/** How long a change of level stalls a core, measured on the first that runs. */
function transitionOf(oracle: ProfilingOracle, limit: Time | undefined): Time {
  let stall: Time | undefined;
  probe(oracle, limit, (context) => {
    const { sim, silicon, dvfs } = context;
    let tried: number | undefined;
    const attempt = (core: number) => {
      if (tried !== undefined || silicon.cores[core].mode !== 'running') return;
      tried = core;
      dvfs.step(dvfs.domainOf(core), -1);
      if (silicon.cores[core].mode === 'running') stall = 0;
    };
    watchCores(context, (core, { mode, since }) => {
      if (core === tried && mode === 'stalled') stall ??= sim.now - since;
      if (tried === undefined) sim.after(0, () => attempt(core));
    });
    silicon.cores.forEach((_, core) => attempt(core));
  });
  return stall ?? 0;
}

function historiesAt(
  level: number,
  oracle: ProfilingOracle,
  limit: Time | undefined,
  transition: Time,
  isTied = false,
): History[] {
  const histories: History[] = [];
  let points = 0;
  probe(oracle, limit, (context) => {
    const { sim, silicon, cores, dvfs } = context;
    if (isTied) dvfs.tie?.([[...silicon.cores.keys()]]);
    const joulesOf = energyMeter(context);
    const totals = silicon.cores.map(() => ({ time: 0, instructions: 0, skipped: 0 }));
    const waits = totals.map(() => ({ time: 0, joules: 0 }));
    histories.push(...totals.map(() => ({ seconds: [0], instructions: [0], joules: [0] })));
    const note = (core: number, time: Time, joules: number) => {
      if (++points > MAX_POINTS)
        throw new RangeError(`a profile has more than ${MAX_POINTS} points`);
      histories[core].seconds.push(toSeconds(time));
      histories[core].instructions.push(totals[core].instructions);
      histories[core].joules.push(joules);
    };
    watchCores(context, (core, { since, mode, rate }) => {
      const total = totals[core];
      const history = histories[core];
      // Getting to the level is the schedule's cost, not the workload's.
      if (mode === 'stalled' && since === 0 && sim.now <= transition)
        total.skipped = joulesOf(core);
      else if (sim.now > since) {
        total.time += sim.now - since;
        const joules = joulesOf(core) - total.skipped;
        // A wait is noted only when work follows it.
        if (mode !== 'running') waits[core] = { time: total.time, joules };
        else {
          if (waits[core].time > 0) note(core, waits[core].time, waits[core].joules);
          waits[core].time = 0;
          total.instructions += rate * toSeconds(sim.now - since);
          note(core, total.time, joules);
        }
      }
      // Where work stops, the counter replaces the sum of rates, so that runs agree on the place.
      const last = history.instructions.length - 1;
      if (mode === 'running' && silicon.cores[core].mode !== 'running' && last > 0) {
        total.instructions = Math.max(
          history.instructions[last - 1],
          cores.read().instructions[core],
        );
        history.instructions[last] = total.instructions;
      }
    });
    dvfs.domains.forEach((_, domain) => dvfs.set(domain, level));
  });
  return histories;
}

/**
 * Each core's profile, from one run of the whole chip at each level, and the seconds of a
 * transition. The workload must end by itself. `limit` replaces the platform's duration.
 */
export function profileChip(
  oracle: ProfilingOracle,
  levels: Levels,
  rating: PowerRating,
  limit?: Time,
  isGated: (core: number) => boolean = () => false,
): { profiles: Profile[]; transition: number } {
  const transition = transitionOf(oracle, limit);
  const runsOf = (isTied: boolean) =>
    levels.domains[0].levels.map((_, level) =>
      historiesAt(level, oracle, limit, transition, isTied),
    );
  const runs = runsOf(false);
  const tables = runs[0].map((_, core) => levels.domains[levels.domainOf(core)].levels);
  const on = tables.filter((_, core) => !isGated(core));
  const slowest = tables[0].map((_, level) =>
    on.map((table) => table[level]).reduce((a, b) => (b.frequency < a.frequency ? b : a)),
  );
  const clocksOf = (table: readonly Level[]) => table.map(({ frequency }) => frequency);
  const slowRuns = on.some((table) => `${clocksOf(table)}` !== `${clocksOf(slowest)}`)
    ? runsOf(true)
    : [];
  const profiles = tables.map((table, core): Profile => {
    const idleAt = (own: readonly Level[]) =>
      own.map((level) =>
        isGated(core)
          ? rating.gated(core, level)
          : rating.idle(core, level) + (rating.heat?.(core, level) ?? 0),
      );
    const all = profileOf(
      [...slowRuns, ...runs].map((histories) => histories[core]),
      idleAt(table),
    );
    const part = (from: number, to?: number) => ({
      seconds: all.seconds.slice(from, to),
      joules: all.joules.slice(from, to),
    });
    const own = { ...all, ...part(slowRuns.length) };
    if (slowRuns.length === 0 || isGated(core)) return own;
    const slowed = {
      ...part(0, slowRuns.length),
      clocks: clocksOf(slowest),
      idle: idleAt(slowest),
    };
    return { ...own, clocks: clocksOf(table), slowed };
  });
  return { profiles, transition: toSeconds(transition) };
}
