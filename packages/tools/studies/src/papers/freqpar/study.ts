import { mean, trend, type Claim } from '../../claims.js';
import type { Figure } from '../../figures.js';
import type { Lab } from '../../lab.js';
import type { Findings, Study } from '../../study.js';
import { accuracy } from './accuracy.js';
import { contestsOf, type Contest, type Entry } from './contests.js';
import { decisionTime } from './decision-time.js';
import { exactClaims } from './exact.js';
import { manyCoreMixes, TESTBED_MIXES } from './mixes.js';

const [PRIORITY, DROP] = ['improved-priority', 'steepest-drop'];
const CONTROLLERS = ['freqpar', PRIORITY, DROP];

type Value = (entries: Readonly<Record<string, Entry>>) => number;

/** The mean over the contests, for each seed. */
const samplesOf = (contests: readonly Contest[], value: Value) =>
  contests[0].seeds.map((_, seed) => mean(contests.map(({ seeds }) => value(seeds[seed]))));

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

function lead(
  id: string,
  statement: string,
  paper: number | string,
  contests: readonly Contest[],
  rival: string,
  note = '',
): Claim {
  const [own, other] = ['freqpar', rival].map((name) =>
    percent(mean(samplesOf(contests, (entries) => entries[name].use))),
  );
  return trend({
    id,
    statement,
    paper,
    unit: '%',
    samples: samplesOf(contests, (entries) => entries.freqpar.speedup / entries[rival].speedup - 1),
    holds: (measured) => measured > 0,
    note: `FreqPar draws ${own} of the budget, and ${rival} ${other}. ${note}`.trim(),
  });
}

function bars(
  id: string,
  title: string,
  label: string,
  groups: readonly (readonly [string, readonly Contest[]])[],
  value: (entry: Entry) => number,
): Figure {
  const series = CONTROLLERS.map((name) => ({
    name,
    x: groups.map(([group]) => group),
    y: groups.map(([, contests]) => mean(samplesOf(contests, (entries) => value(entries[name])))),
  }));
  return { id, title, style: 'bars', x: { label: '', unit: '' }, y: { label, unit: '%' }, series };
}

async function testbed(lab: Lab): Promise<Findings> {
  const budgets = lab.full ? [0.65, 0.7, 0.75, 0.8, 0.85, 0.9] : [0.7, 0.85];
  const groups: [string, Contest[]][] = [];
  for (const mix of Object.entries(TESTBED_MIXES))
    groups.push([
      mix[0],
      await contestsOf(
        lab,
        'testbed.yaml',
        mix,
        budgets,
        [...CONTROLLERS, 'even'],
        lab.full ? { duration: '1 s' } : {},
      ),
    ]);
  const all = groups.flatMap(([, contests]) => contests);
  return {
    claims: [
      trend({
        id: 'estimator',
        statement: "The estimator forecasts the chip's power within 1 W",
        paper: 1,
        unit: 'W',
        samples: samplesOf(
          all,
          ({ freqpar: { metrics } }) => metrics['freqpar.estimator.error'] * metrics['power.mean'],
        ),
        holds: (watts) => watts <= 1,
        note: 'This is the mean error of single periods. The paper compares the means of whole runs.',
      }),
      lead(
        'over-improved-priority',
        "FreqPar's fair speedup is above Improved Priority's",
        0.17,
        all,
        PRIORITY,
      ),
      lead(
        'over-steepest-drop',
        "It is above Steepest Drop's",
        0.11,
        all,
        DROP,
        "Steepest Drop reads each core's true power here, and had an estimate on the testbed.",
      ),
      lead(
        'over-even',
        "On the mix with barriers, it is above Even's",
        'better',
        all.filter(({ name }) => name === 'barriers'),
        'even',
        'Equation 6 shares the clock in proportion to misses. Here those differ far more between threads than their times do, so it overcorrects.',
      ),
    ],
    figures: [
      bars(
        'testbed-power',
        'Figure 3d: mean power on 12 cores',
        'power over budget',
        groups,
        ({ use }) => use,
      ),
      bars(
        'testbed-speedup',
        'Figure 6: fair speedup on 12 cores',
        'fair speedup',
        groups,
        ({ speedup }) => speedup,
      ),
    ],
  };
}

async function manyCores(lab: Lab): Promise<Findings> {
  const groups: [string, Contest[]][] = [];
  for (const cores of [32, 64, 128]) {
    const changes = { 'models.core-model.cores': cores, ...(lab.full && { duration: '250 ms' }) };
    const contests: Contest[] = [];
    for (const mix of Object.entries(manyCoreMixes(cores)))
      contests.push(
        ...(await contestsOf(lab, 'many-core.yaml', mix, [0.75], CONTROLLERS, changes)),
      );
    groups.push([`${cores}`, contests]);
  }
  return {
    claims: groups.flatMap(([cores, contests]) => [
      trend({
        id: `on-budget-${cores}`,
        statement: `On ${cores} cores at 75%, FreqPar's power is within 2% of the budget where that binds`,
        paper: 1,
        unit: '%',
        samples: samplesOf(contests, ({ freqpar }) => freqpar.metrics['budget.use']),
        holds: (use) => Math.abs(use - 1) < 0.02,
      }),
      ...[PRIORITY, DROP].map((rival) =>
        lead(
          `over-${rival}-${cores}`,
          `There its fair speedup is above that of ${rival}`,
          'better',
          contests,
          rival,
        ),
      ),
    ]),
    figures: [
      bars(
        'many-core-power',
        'Figure 7: mean power by the number of cores',
        'power over budget',
        groups,
        ({ use }) => use,
      ),
      bars(
        'many-core-speedup',
        'Figure 7: fair speedup by the number of cores',
        'fair speedup',
        groups,
        ({ speedup }) => speedup,
      ),
    ],
  };
}

const study: Study = {
  paper:
    'Ma, Li, Chen and Wang, "Scalable Power Control for Many-Core Architectures Running Multi-threaded Applications"',
  workloads:
    'Mixes of recorded programs and synthetic profiles, with the aggregate effects that its Table 1 names.',
  async run(lab) {
    const parts = [await accuracy(lab), await testbed(lab), await manyCores(lab), decisionTime()];
    return {
      claims: [...exactClaims(), ...parts.flatMap(({ claims }) => claims)],
      figures: parts.flatMap(({ figures }) => figures),
    };
  },
};

export default study;
