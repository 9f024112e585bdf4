import { consecutive } from '@wattloom/clustered-dvfs';
import { mean } from '@wattloom/kernel';
import { percent } from '../../claim-text.js';
import { POSITIVE, trend } from '../../claims.js';
import type { Findings } from '../../study.js';
import { CORES, hard, soft, type Chip } from './chip.js';

const DEADLINE = 0.9;
const SLOWDOWNS = [0, 0.02, 0.05, 0.1, 0.2, 0.4, 0.7];
const COUNTS = [1, 4, 8];

/** Where a line of gains over the slowdowns first reaches zero. */
function crossing(gains: readonly number[]): number {
  const after = gains.findIndex((gain) => gain >= 0);
  if (after < 0) throw new RangeError('no slowdown that was tried matches per-core power');
  if (after === 0) return 0;
  const part = gains[after - 1] / (gains[after - 1] - gains[after]);
  return SLOWDOWNS[after - 1] + part * (SLOWDOWNS[after] - SLOWDOWNS[after - 1]);
}

/** Fig. 5: the clusters for 0.9 s get more time, until they draw what one regulator for each core does. */
export function slowdown(chips: readonly Chip[]): Findings {
  const [{ name }] = chips;
  const found = Object.entries({ hard, soft }).map(([objective, goalAt]) => {
    const goal = goalAt(DEADLINE);
    const gains = COUNTS.map((count) =>
      chips.map((chip) => {
        const [clusters, perCore] = [
          chip.similar(goal, count),
          chip.watts(goal, consecutive(CORES, CORES)),
        ];
        return SLOWDOWNS.map(
          (more) => 1 - chip.watts(goalAt(DEADLINE * (1 + more)), clusters) / perCore,
        );
      }),
    );
    const crossings = gains.map((seeds) => seeds.map(crossing));
    const [shared, own] = [1, CORES].map((count) =>
      percent(mean(chips.flatMap((chip) => chip.completions(goal, count)))),
    );
    const reason =
      objective === 'soft'
        ? `Power alone favours the plan that leaves more undone: one regulator completes ${shared} of the instructions, and one for each core ${own}. So fewer regulators need next to no slowdown.`
        : 'It grows with how far the programs differ in the speed that they need. The paper has two that need the top level throughout. The extra claims on uneven lengths show a wider mix.';
    const claims = COUNTS.map((count, index) =>
      trend({
        id: `${name}-slowdown-${objective}-${count}`,
        statement: `With ${name} lengths and a ${objective} deadline, the slowdown at which ${count === 1 ? 'one regulator matches' : `${count} clusters match`} per-core power`,
        samples: crossings[index],
        unit: '%',
        reason,
        ...(count > 1
          ? { paper: 'less than with fewer', expected: { below: mean(crossings[index - 1]) } }
          : objective === 'hard'
            ? { paper: 'over 10%', expected: { above: 0.1 } }
            : { paper: 0.05, expected: POSITIVE }),
      }),
    );
    const figure = {
      id: `${name}-slowdown-${objective}`,
      title: `Fig. 5: power against per-core DVFS, with ${name} lengths and a ${objective} deadline`,
      style: 'lines' as const,
      x: { label: 'Performance loss', unit: '%' },
      y: { label: 'Power gain', unit: '%' },
      series: COUNTS.map((count, index) => ({
        name: count === 1 ? 'Per-chip' : `${count} clusters`,
        x: SLOWDOWNS,
        y: SLOWDOWNS.map((_, point) => mean(gains[index].map((line) => line[point]))),
      })),
    };
    return { claims, figure };
  });
  return {
    claims: found.flatMap(({ claims }) => claims),
    figures: found.map(({ figure }) => figure),
  };
}
