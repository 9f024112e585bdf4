import { mean } from '@wattloom/kernel';
import { percent } from '../../claim-text.js';
import { trend, type Claim } from '../../claims.js';
import { CORES, hard, soft, type Chip } from './chip.js';

const DEADLINE = 0.9;

/** What section IV-B says of the plans themselves: their completion under two penalties, and their sizes. */
export function planClaims(chips: readonly Chip[]): Claim[] {
  const shareOf = (penalty: number, isCounted: (completion: number) => boolean) =>
    chips.map((chip) =>
      mean(
        chip
          .completions(soft(DEADLINE, penalty), CORES)
          .map((completion) => Number(isCounted(completion))),
      ),
    );
  const spanOf = (chip: Chip) => {
    const sizes = chip.similar(hard(DEADLINE), 4).map(({ length }) => length);
    return Math.max(...sizes) - Math.min(...sizes);
  };
  return [
    trend({
      id: 'penalty-5',
      statement:
        'With a penalty of K = 5, the share of cores that complete 98% of their instructions or more',
      paper: 'all but a few',
      unit: '%',
      samples: shareOf(5, (completion) => completion >= 0.98),
      expected: { above: 0.75 },
    }),
    trend({
      id: 'penalty-2',
      statement: 'With K = 2, the share of cores that complete under 90%',
      paper: 'almost all',
      unit: '%',
      samples: shareOf(2, (completion) => completion < 0.9),
      expected: { above: 0.75 },
      reason: `A lower penalty does leave more undone, but less than in the paper: our cores complete ${percent(mean(chips.flatMap((chip) => chip.completions(soft(DEADLINE, 2), CORES))))} on average. It depends on how much power a level saves, and our power coefficients are assumed.`,
    }),
    trend({
      id: 'uneven-clusters',
      statement:
        'Cores in the largest of four clusters, less those in the smallest (5 and 3 in the paper)',
      paper: 2,
      unit: '',
      samples: chips.map(spanOf),
    }),
  ];
}
