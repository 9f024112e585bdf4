import { refuseJobs, type Levels, type Workload } from '@wattloom/contracts';
import {
  END_OF_TIME,
  formatQuantity,
  formatTime,
  fromSeconds,
  InputError,
  log10,
  pow,
  toSeconds,
  type Time,
} from '@wattloom/kernel';
import type { Clusters } from './groupings.js';
import type { Options } from './options.js';
import { earliest, type Profile } from './profile.js';
import { ROUNDING, type Goal } from './schedule.js';

const MAX_CORES = 1024;

/** Refuses a platform that cannot be profiled or clustered. */
export function checkChip(workload: Workload, { domains }: Levels, cores: number): void {
  refuseJobs(workload);
  const { apps } = workload;
  const endless = apps.find(({ repeat }) => repeat === Infinity);
  if (endless)
    throw new InputError(
      `${endless.name} repeats forever, so no deadline can be met. Give it a number of repeats.`,
    );
  if (apps.length === 0) throw new InputError('there is no application to schedule.');
  if (cores > MAX_CORES)
    throw new InputError(`it plans for at most ${MAX_CORES} cores, not ${cores}.`);
  const voltages = domains.map(({ levels }) => levels.map(({ voltage }) => voltage).join());
  const odd = voltages.findIndex((table) => table !== voltages[0]);
  if (odd >= 0) {
    throw new InputError(
      `core ${domains[0].cores[0]} and core ${domains[odd].cores[0]} have different levels, but any two cores must be able to share a regulator.`,
    );
  }
}

/** Refuses clusters that the chip's own domains cut across, since their schedules cannot be played. */
export function checkPlayable(clusters: Clusters, { domains }: Levels): void {
  const split = domains.find(
    ({ cores }) => !clusters.some((cluster) => cores.every((core) => cluster.includes(core))),
  );
  if (split) {
    throw new InputError(
      `cores ${split.cores.join(', ')} share a domain, but not a cluster. Set "dvfs.domains: per-core", or keep the domains with "grouping: domains".`,
    );
  }
}

/** Rounds up to six digits, so that the time as printed is long enough. */
function atLeast(seconds: number): string {
  const unit = pow(10, Math.floor(log10(seconds)) - 5);
  return formatQuantity(Math.ceil((seconds / unit) * (1 - ROUNDING / 2)) * unit, 's', 6);
}

/** The goal that the options set, if the top level can meet it. */
export function goalOf(
  options: Options,
  profiles: readonly Profile[],
  chip: {
    readonly transition: number;
    readonly start: number;
    readonly duration: Time | undefined;
  },
): Goal {
  const { steps, penalty, completion, objective } = options;
  const { transition, start, duration } = chip;
  const soft = objective === 'soft' ? { penalty, completion } : undefined;
  const stall = start === profiles[0].seconds.length - 1 ? 0 : transition;
  const whole = Math.max(...profiles.map((profile) => earliest(profile)));
  if (whole === 0) throw new InputError('the workload runs no instructions.');
  const time = fromSeconds(options.deadline.size * (options.deadline.relative ? whole + stall : 1));
  const deadline = toSeconds(time);
  const needs = profiles.map((profile) => earliest(profile, soft?.completion) + stall);
  const most = Math.max(...needs);
  if (most > deadline * (1 + ROUNDING)) {
    const task = soft
      ? `complete ${formatQuantity(completion, '%')} of its instructions`
      : 'finish';
    throw new InputError(
      `core ${needs.indexOf(most)} cannot ${task} in ${formatTime(time)}, even at the top level. The earliest deadline that works is ${atLeast(most)}.`,
      ['deadline'],
    );
  }
  if (time > (duration ?? END_OF_TIME))
    throw new InputError(
      `${formatTime(time)} is after the run's end at ${formatTime(duration ?? END_OF_TIME)}. Lengthen or remove the duration.`,
      ['deadline'],
    );
  if (deadline / steps <= Math.max(transition, toSeconds(1))) {
    const [step, change] = [deadline / steps, transition].map((seconds) =>
      formatQuantity(seconds, 's'),
    );
    throw new InputError(`a step of ${step} is too short, where a transition takes ${change}.`, [
      'steps',
    ]);
  }
  return { deadline, steps, soft, transition, start };
}
