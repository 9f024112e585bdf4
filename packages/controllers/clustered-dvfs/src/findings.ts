import { withWarmup, type Metrics } from '@wattloom/kernel';
import { excess, type Answer } from './answer.js';
import { clustersOf } from './groupings.js';
import { completionOf, type Played } from './player.js';
import type { Profile } from './profile.js';
import type { Goal } from './schedule.js';

/** They describe the plan, which runs from time 0 to the deadline whatever the warm-up. */
export const metrics = withWarmup('own', {
  'clustered-dvfs.core.*.cluster': { unit: '', description: 'The cluster that a core is in' },
  'clustered-dvfs.deadline': { unit: 's', description: 'The deadline' },
  'clustered-dvfs.cost': {
    unit: 'W',
    goal: 'min',
    description: "The plan's cost by Eq. 1 or 2, summed over the cores",
  },
  'clustered-dvfs.cost.per-core': {
    unit: 'W',
    description: 'The cost with a regulator for each core',
  },
  'clustered-dvfs.cost.per-chip': {
    unit: 'W',
    description: 'The cost with one regulator for the whole chip',
  },
  'clustered-dvfs.loss': {
    unit: '%',
    description: 'How much more the plan costs than a regulator for each core',
  },
  'clustered-dvfs.pruning.loss': {
    unit: '%',
    description: "The most by which pruning can have raised these clusters' cost",
  },
  'clustered-dvfs.tuples': {
    unit: '',
    description: 'The most partial schedules that the search kept for a cluster after a step',
  },
  'clustered-dvfs.energy.planned': {
    unit: 'J',
    description: "The cores' energy until the deadline, as planned",
  },
  'clustered-dvfs.energy.played': {
    unit: 'J',
    description: "The cores' energy until the deadline, as simulated",
  },
  'clustered-dvfs.completion.planned': {
    unit: '%',
    description:
      'The least share of its instructions that a core has done by the deadline, as planned',
  },
  'clustered-dvfs.completion.played': {
    unit: '%',
    description:
      'The least share of its instructions that a core has done by the deadline, as simulated',
  },
  'clustered-dvfs.finish.planned': {
    unit: 's',
    description: 'The planned time of the last instruction, if that is by the deadline',
  },
  'clustered-dvfs.finish.played': {
    unit: 's',
    description: 'The simulated time of the last instruction, if the run got that far',
  },
});

/** The clusters that a run chose, as `dvfs.domains` takes them. */
export function domainsOf(run: Metrics): number[][] {
  const labels: number[] = [];
  for (let name; (name = `clustered-dvfs.core.${labels.length}.cluster`) in run;)
    labels.push(run[name]);
  if (labels.length === 0)
    throw new RangeError('these are not the metrics of a run under clustered-dvfs');
  return clustersOf(labels);
}

export function metricsOf(
  answer: Answer,
  played: Played,
  profiles: readonly Profile[],
  goal: Goal,
): Record<string, number | undefined> {
  const { clusters, schedules, cost, joules } = answer.plan;
  const finish = Math.max(...schedules.map((schedule) => schedule.finish));
  const labels = clusters.flatMap((cores, cluster) =>
    cores.map((core) => [`clustered-dvfs.core.${core}.cluster`, cluster]),
  );
  return {
    ...Object.fromEntries(labels),
    'clustered-dvfs.deadline': goal.deadline,
    'clustered-dvfs.cost': cost,
    'clustered-dvfs.cost.per-core': answer.perCore,
    'clustered-dvfs.cost.per-chip': answer.perChip,
    'clustered-dvfs.loss': excess(cost, answer.perCore),
    'clustered-dvfs.pruning.loss': answer.pruningLoss,
    'clustered-dvfs.tuples': Math.max(...schedules.map(({ growth }) => Math.max(...growth))),
    'clustered-dvfs.energy.planned': joules,
    'clustered-dvfs.energy.played': played.atDeadline?.joules,
    'clustered-dvfs.completion.planned': Math.min(
      ...schedules.flatMap(({ completions }) => completions),
    ),
    'clustered-dvfs.completion.played': played.atDeadline && completionOf(played, profiles, goal),
    'clustered-dvfs.finish.planned': finish < Infinity ? finish : undefined,
    'clustered-dvfs.finish.played': played.finish,
  };
}
