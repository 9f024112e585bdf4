import { mean } from '@wattloom/kernel';
import { around, extra, POSITIVE, rangeOver, trend, type Claim } from '../../claims.js';
import type { Lab, Watched } from '../../lab.js';
import type { Findings } from '../../study.js';
import {
  bars,
  contestsOf,
  DROP,
  lead,
  leadsOf,
  NAMES,
  PRIORITY,
  samplesOf,
  speedupOf,
  type Contest,
} from './contests.js';
import { manyCoreMixes } from './mixes.js';

const SIZES = [32, 64, 128];

const programmeOf = (cores: number, set = {}) => ({
  platform: 'many-core.yaml',
  mixes: manyCoreMixes(cores),
  budgets: [0.75],
  set: { 'models.core-model.cores': cores, ...set },
});

type BySize = Readonly<Record<string, readonly Contest[]>>;

/** The paper leaves the initial phase out of its mean power. This is the last quarter of the run, over the budget. */
function steadyUse({ metrics, signals }: Watched): number {
  const [{ x, y }] = signals['power.chip'];
  return mean(y.filter((_, at) => Number(x[at]) > 0.75 * metrics.time)) / metrics['power.budget'];
}

/** For each seed, the least or the most over the three sizes. */
function worstOf(
  bySize: BySize,
  pick: (...values: number[]) => number,
  samples: (contests: readonly Contest[]) => number[],
): number[] {
  const rows = Object.values(bySize).map(samples);
  return rows[0].map((_, seed) => pick(...rows.map((row) => row[seed])));
}

const bindingUse = (contests: readonly Contest[]) =>
  samplesOf(contests, ({ under }) => under.freqpar.metrics['budget.use']);

function growthOf(bySize: BySize, samples: (contests: readonly Contest[]) => number[]): number[] {
  const [few, many] = [samples(bySize[32]), samples(bySize[128])];
  return many.map((value, seed) => value - few[seed]);
}

/** `fromTop` has the same runs from a start at the highest level, for a rival to which the start matters. */
function claimsAgainst(bySize: BySize, rival: string, fromTop?: BySize): Claim[] {
  const name = NAMES[rival];
  const measured = (of: (each: BySize) => number[]) => ({
    unit: '%',
    samples: of(bySize),
    range:
      fromTop &&
      rangeOver(
        'a start at the highest level or, as the paper implies, at the lowest',
        of(fromTop),
        of(bySize),
      ),
  });
  const leads = (contests: readonly Contest[]) => leadsOf(contests, rival);
  const enforced = (contests: readonly Contest[]) => leadsOf(contests, rival, 'enforced');
  const uses = (contests: readonly Contest[]) =>
    samplesOf(contests, ({ under }) => steadyUse(under[rival]));
  const gaps = (contests: readonly Contest[]) =>
    samplesOf(contests, ({ under }) => steadyUse(under.freqpar) - steadyUse(under[rival]));
  const grows = {
    paper: 'grows',
    expected: POSITIVE,
    reason: fromTop
      ? 'Any growth comes from how long Priority takes to settle, which differs much from mix to mix.'
      : 'Steepest Drop settles in one period at any size, and our mixes keep their proportions as the chip grows.',
  };
  return [
    trend({
      ...measured((each) => worstOf(each, Math.max, uses)),
      id: `many-core-${rival}-under`,
      statement: `${name}'s steady power as a share of the budget: the highest of 32, 64 and 128 cores`,
      paper: 'below it',
      expected: { below: 1 },
    }),
    trend({
      ...measured((each) => worstOf(each, Math.min, leads)),
      id: `many-core-over-${rival}`,
      statement: `FreqPar's lead in fair speedup over ${name}: the least of 32, 64 and 128 cores`,
      paper: 'better',
      expected: POSITIVE,
      enforced: worstOf(bySize, Math.min, enforced),
      reason: 'The lead is small, and FreqPar also spends more of its energy above the budget.',
    }),
    trend({
      ...grows,
      ...measured((each) => growthOf(each, leads)),
      id: `lead-grows-${rival}`,
      statement: `FreqPar's lead over ${name} on 128 cores, less that on 32`,
      enforced: growthOf(bySize, enforced),
    }),
    trend({
      ...grows,
      ...measured((each) => growthOf(each, gaps)),
      id: `power-gap-grows-${rival}`,
      statement: `The share of the budget that FreqPar uses beyond ${name} on 128 cores, less that on 32`,
    }),
  ];
}

/** Figure 7. */
export async function manyCores(lab: Lab): Promise<Findings> {
  const bySize: Record<string, Contest[]> = {};
  for (const cores of SIZES)
    bySize[cores] = await contestsOf(lab, { ...programmeOf(cores), signals: ['power.chip'] });
  const fromTop: Record<string, Contest[]> = {};
  for (const cores of [32, 128]) {
    fromTop[cores] = await contestsOf(lab, {
      ...programmeOf(cores, { 'models.dvfs.start': 'highest' }),
      controllers: () => ['freqpar', PRIORITY],
      signals: ['power.chip'],
      isVariant: true,
    });
  }
  const onBudget = { paper: 1, unit: '%', expected: around(1, 0.02) };
  const furthest = (...uses: number[]) =>
    uses.toSorted((a, b) => Math.abs(b - 1) - Math.abs(a - 1))[0];
  const eachSize = Object.entries(bySize).flatMap(([cores, contests]) => [
    trend({
      ...onBudget,
      id: `on-budget-${cores}`,
      statement: `FreqPar's power as a share of the budget, where that binds, on ${cores} cores`,
      samples: bindingUse(contests),
    }),
    ...[PRIORITY, DROP].map((rival) =>
      lead(contests, rival, {
        id: `over-${rival}-${cores}`,
        where: `on ${cores} cores`,
        paper: 'better',
      }),
    ),
  ]);
  return {
    claims: [
      trend({
        ...onBudget,
        id: 'many-core-on-budget',
        statement:
          "FreqPar's power as a share of the budget, where that binds: the worst of 32, 64 and 128 cores",
        samples: worstOf(bySize, furthest, bindingUse),
      }),
      ...claimsAgainst(bySize, PRIORITY, fromTop),
      ...claimsAgainst(bySize, DROP),
      ...eachSize.map((claim) => extra('counted elsewhere', claim)),
    ],
    figures: [
      bars(
        { id: 'many-core-power', title: 'Figure 7: steady power by the number of cores' },
        ['cores', 'share of the budget'],
        bySize,
        steadyUse,
      ),
      bars(
        { id: 'many-core-speedup', title: 'Figure 7: fair speedup by the number of cores' },
        ['cores', 'fair speedup'],
        bySize,
        speedupOf,
      ),
    ],
  };
}
