import {
  consecutive,
  defaultSizes,
  indexModulo,
  type Clusters,
  type Goal,
} from '@wattloom/clustered-dvfs';
import { mean } from '@wattloom/kernel';
import { extra, POSITIVE, trend, type Claim } from '../../claims.js';
import { heldUntil, seriesOf } from '../../figures.js';
import type { Findings } from '../../study.js';
import { CORES, GIGAHERTZ, hard, nameOf, soft, STEPS, type Chip } from './chip.js';

/** The deadlines of section IV-B. */
const GOALS = [hard(0.9), hard(1.1), hard(1.3), soft(0.9), soft(1.1)];
const COUNTS = [1, 4, 8, CORES];

type Grouping = (chip: Chip, goal: Goal) => Clusters;

const similar =
  (count: number): Grouping =>
  (chip, goal) =>
    chip.similar(goal, count);
const dealt =
  (clusters: Clusters): Grouping =>
  (chip) =>
    chip.dealt(clusters);
const improved: Grouping = (chip, goal) =>
  chip.planner(goal).improved(chip.similar(goal, 4), defaultSizes(CORES, 4));

function costClaims(chips: readonly Chip[]): Claim[] {
  const [{ name }] = chips;
  /** For each seed, how much more one grouping costs than another, on average over the goals. */
  const excess = (one: Grouping, other: Grouping, goals = GOALS, own = chips) =>
    own.map((chip) =>
      mean(
        goals.map(
          (goal) =>
            chip.plan(goal, one(chip, goal)).cost / chip.plan(goal, other(chip, goal)).cost - 1,
        ),
      ),
    );
  const claim = (id: string, statement: string, samples: number[], paper = 'more') =>
    trend({
      id: `${name}-${id}`,
      statement: `With ${name} lengths, ${statement}`,
      paper,
      samples,
      unit: '%',
      expected: POSITIVE,
    });
  const ours = (id: string, statement: string, samples: number[]) =>
    extra('not in the paper', claim(id, statement, samples, 'no figure'));
  const [first, second] = [excess(similar(1), similar(4)), excess(similar(4), similar(8))];
  const strictness = (chip: Chip, deadline: number) => {
    const [strict, lenient] = [hard(deadline), soft(deadline)].map((goal) =>
      chip.watts(goal, chip.similar(goal, 4)),
    );
    return strict / lenient - 1;
  };
  return [
    claim('per-chip', 'one regulator costs more than 4', first),
    claim('four', '4 cost more than 8', second),
    claim('eight', '8 cost more than one for each core', excess(similar(8), similar(CORES))),
    claim(
      'returns',
      'going from 1 to 4 gains more than going on to 8',
      first.map((gain, seed) => gain - second[seed]),
    ),
    ours(
      'consecutive',
      'consecutive cores cost more than similar ones',
      excess(dealt(consecutive(CORES, 4)), similar(4)),
    ),
    ours(
      'modulo',
      'index mod 4 costs more than similar cores',
      excess(dealt(indexModulo(CORES, 4)), similar(4)),
    ),
    claim(
      'soft',
      'a hard deadline takes more power than a soft one, in 4 clusters',
      chips.map((chip) => mean([0.9, 1.1].map((deadline) => strictness(chip, deadline)))),
    ),
    ours(
      'search',
      'k-means alone costs more than with our moves and swaps, at 0.9 s',
      excess(similar(4), improved, [hard(0.9)], chips.slice(0, 3)),
    ),
  ];
}

/** Each chip is one seed's. */
export function granularity(chips: readonly Chip[]): Findings {
  const [chip] = chips;
  const shown = hard(0.9);
  const { clusters, schedules } = chip.plan(shown, chip.similar(shown, 4));
  const times = Array.from({ length: STEPS }, (_, step) => (step * shown.deadline) / STEPS);
  return {
    claims: costClaims(chips),
    figures: [
      {
        id: `${chip.name}-power`,
        title: `Power by the number of clusters, with ${chip.name} lengths`,
        style: 'bars',
        x: { label: 'Clusters', unit: '' },
        y: { label: "The cores' power", unit: 'W' },
        series: GOALS.map((goal) =>
          seriesOf(
            nameOf(goal),
            COUNTS.map(String),
            COUNTS.map((count) => chips.map((each) => each.watts(goal, each.similar(goal, count)))),
          ),
        ),
      },
      ...clusters.map((cores, index) => ({
        id: `${chip.name}-schedule-${index}`,
        title: `Fig. 4: cluster ${index} and its cores' own schedules at 0.9 s, with ${chip.name} lengths`,
        style: 'lines' as const,
        x: { label: 'Time', unit: 's' },
        y: { label: 'Level', unit: '', names: GIGAHERTZ.map((clock) => `${clock} GHz`) },
        series: [
          schedules[index],
          ...chip.plan(
            shown,
            cores.map((core) => [core]),
          ).schedules,
        ].map(({ levels }, rank) =>
          heldUntil(
            { name: rank === 0 ? 'Cluster' : `Core ${cores[rank - 1]}`, x: times, y: levels },
            shown.deadline,
          ),
        ),
      })),
    ],
  };
}
