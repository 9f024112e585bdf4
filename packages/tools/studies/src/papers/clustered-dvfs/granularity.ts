import {
  consecutive,
  defaultSizes,
  indexModulo,
  type Clusters,
  type Goal,
} from '@wattloom/clustered-dvfs';
import { mean, trend } from '../../claims.js';
import type { Findings } from '../../study.js';
import { CORES, hard, nameOf, soft, STEPS, type Chip } from './chip.js';

/** The deadlines of section IV-B. */
const GOALS = [hard(0.9), hard(1.1), hard(1.3), soft(0.9), soft(1.1)];
const COUNTS = [1, 4, 8, CORES];

export function granularity(chip: Chip): Findings {
  const { seeds } = chip.lab;
  type Grouping = (goal: Goal, seed: number) => Clusters;
  const similar =
    (count: number): Grouping =>
    (goal, seed) =>
      chip.similar(goal, count, seed);
  const dealt =
    (clusters: Clusters): Grouping =>
    (_, seed) =>
      chip.dealt(clusters, seed);
  const improved: Grouping = (goal, seed) =>
    chip.planner(goal).improved(chip.similar(goal, 4, seed), defaultSizes(CORES, 4));
  /** For each seed, how much more one grouping costs than another, on average over the goals. */
  const excess = (one: Grouping, other: Grouping, goals = GOALS) =>
    seeds.map((seed) =>
      mean(
        goals.map(
          (goal) =>
            chip.plan(goal, one(goal, seed)).cost / chip.plan(goal, other(goal, seed)).cost - 1,
        ),
      ),
    );
  const claim = (id: string, statement: string, samples: number[], paper = 'more') =>
    trend({
      id: `${chip.name}-${id}`,
      statement: `With ${chip.name} lengths, ${statement}`,
      paper,
      samples,
      unit: '%',
      holds: (more) => more > 0,
    });
  const [first, second] = [excess(similar(1), similar(4)), excess(similar(4), similar(8))];
  const shown = hard(0.9);
  const { clusters, schedules } = chip.plan(shown, chip.similar(shown, 4, seeds[0]));
  const times = Array.from({ length: STEPS }, (_, step) => (step * shown.deadline) / STEPS);

  return {
    claims: [
      claim('per-chip', 'one regulator costs more than 4', first),
      claim('four', '4 cost more than 8', second),
      claim('eight', '8 cost more than one for each core', excess(similar(8), similar(CORES))),
      claim(
        'returns',
        'going from 1 to 4 gains more than going on to 8',
        first.map((gain, seed) => gain - second[seed]),
      ),
      claim(
        'consecutive',
        'consecutive cores cost more than similar ones',
        excess(dealt(consecutive(CORES, 4)), similar(4)),
      ),
      claim(
        'modulo',
        'index mod 4 costs more than similar cores',
        excess(dealt(indexModulo(CORES, 4)), similar(4)),
      ),
      claim(
        'soft',
        'a hard deadline takes more power than a soft one, in 4 clusters',
        seeds.map((seed) =>
          mean(
            [0.9, 1.1].map((deadline) => {
              const [strict, lenient] = [hard(deadline), soft(deadline)].map((goal) =>
                chip.watts(goal, chip.similar(goal, 4, seed)),
              );
              return strict / lenient - 1;
            }),
          ),
        ),
      ),
      claim(
        'search',
        'k-means alone costs more than with moves and swaps, at 0.9 s',
        excess(similar(4), improved, [shown]),
        'not in the paper',
      ),
    ],
    figures: [
      {
        id: `${chip.name}-power`,
        title: `Power by the number of clusters, with ${chip.name} lengths`,
        style: 'bars',
        x: { label: 'Clusters', unit: '' },
        y: { label: "The cores' power", unit: 'W' },
        series: GOALS.map((goal) => ({
          name: nameOf(goal),
          x: COUNTS.map(String),
          y: COUNTS.map((count) =>
            mean(seeds.map((seed) => chip.watts(goal, chip.similar(goal, count, seed)))),
          ),
        })),
      },
      ...clusters.map((cores, index) => ({
        id: `${chip.name}-schedule-${index}`,
        title: `Fig. 4: cluster ${index} and its cores' own schedules at 0.9 s, with ${chip.name} lengths`,
        style: 'lines' as const,
        x: { label: 'Time', unit: 's' },
        y: { label: 'Level, from 1', unit: '' },
        series: [
          schedules[index],
          ...chip.plan(
            shown,
            cores.map((core) => [core]),
          ).schedules,
        ].map(({ levels }, rank) => ({
          name: rank === 0 ? 'Cluster' : `Core ${cores[rank - 1]}`,
          x: times,
          y: levels.map((level) => level + 1),
        })),
      })),
    ],
  };
}
