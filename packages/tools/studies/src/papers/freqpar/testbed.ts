import { mean } from '@wattloom/kernel';
import { percent } from '../../claim-text.js';
import { around, extra, rangeOver, trend, type Claim } from '../../claims.js';
import type { Lab, Watched } from '../../lab.js';
import type { Findings } from '../../study.js';
import {
  bars,
  budgetOf,
  CONTROLLERS,
  contestsOf,
  DROP,
  groupedByMix,
  lead,
  leadsOf,
  NAMES,
  PRIORITY,
  samplesOf,
  speedupOf,
  useOf,
  type Contest,
  type Programme,
} from './contests.js';
import { REAL_MIXES, TESTBED_MIXES } from './mixes.js';

const PRINTED = { [PRIORITY]: 0.17, [DROP]: 0.11 };

const programmeOf = (lab: Lab, mixes: Programme['mixes'], set: Programme['set'] = {}) => ({
  platform: 'testbed.yaml',
  mixes,
  budgets: lab.full ? [0.65, 0.7, 0.75, 0.8, 0.85, 0.9] : [0.7, 0.85],
  set: { ...set, ...(lab.full && { duration: '1 s' }) },
});

/** FreqPar once more, with its budget moved by the ratio of Steepest Drop's mean power to its own. */
async function atEqualPower(lab: Lab, contests: readonly Contest[]): Promise<Contest[]> {
  const again: Contest[] = [];
  for (const contest of contests) {
    const { share, trial, under } = contest;
    const set = { ...trial.set, ...budgetOf((share * useOf(under[DROP])) / useOf(under.freqpar)) };
    const { freqpar } = await lab.contest({ ...trial, set }, ['freqpar']);
    const metrics = { ...freqpar.metrics, 'power.budget': under[DROP].metrics['power.budget'] };
    again.push({ ...contest, enforced: {}, under: { ...under, freqpar: { ...freqpar, metrics } } });
  }
  return again;
}

/** Section 7.2. */
function estimatorClaims(contests: readonly Contest[]): Claim[] {
  const bias = ({ metrics, signals }: Watched) =>
    Math.abs(
      signals['freqpar.estimate'].reduce((sum, { y }) => sum + mean(y), 0) - metrics['power.mean'],
    );
  const withinAWatt = { paper: 'within 1 W', expected: { below: 1 }, unit: 'W' };
  return [
    trend({
      ...withinAWatt,
      id: 'estimator',
      statement: "The difference between a run's mean estimated power and its mean true power",
      samples: samplesOf(contests, ({ under }) => bias(under.freqpar)),
      note: 'The estimator is fitted to the readings of the same run, as in the paper, so this is an easy test.',
    }),
    extra(
      'not in the paper',
      trend({
        ...withinAWatt,
        id: 'estimator-forecast',
        statement: "The estimator's mean error in single periods, before it has seen their power",
        samples: samplesOf(
          contests,
          ({
            under: {
              freqpar: { metrics },
            },
          }) => metrics['freqpar.estimator.error'] * metrics['power.mean'],
        ),
      }),
    ),
  ];
}

/** Figure 3d. */
function powerClaims(contests: readonly Contest[]): Claim[] {
  return [
    trend({
      id: 'mixes-on-budget',
      statement: "FreqPar's power as a share of the budget, where that binds, over the six mixes",
      paper: 'precisely on it',
      unit: '%',
      samples: samplesOf(contests, ({ under }) => under.freqpar.metrics['budget.use']),
      expected: around(1, 0.02),
    }),
    ...[PRIORITY, DROP].map((rival) =>
      trend({
        id: `mixes-${rival}-under`,
        statement: `${NAMES[rival]}'s mean power against FreqPar's, over the six mixes`,
        paper: 'lower',
        unit: '%',
        samples: samplesOf(contests, ({ under }) => useOf(under[rival]) / useOf(under.freqpar) - 1),
        expected: { below: 0 },
      }),
    ),
  ];
}

/** Figures 2, 3d, 4 and 6. */
export async function testbed(lab: Lab): Promise<Findings> {
  const all = await contestsOf(lab, {
    ...programmeOf(lab, TESTBED_MIXES),
    controllers: (mix) => (mix === 'barriers' ? [...CONTROLLERS, 'even'] : CONTROLLERS),
    signals: ['freqpar.estimate'],
  });
  const varied = (set: Programme['set'], rival: string) =>
    contestsOf(lab, {
      ...programmeOf(lab, TESTBED_MIXES, set),
      controllers: () => ['freqpar', rival],
      isVariant: true,
    });
  const fromTop = await varied({ 'models.dvfs.start': 'highest' }, PRIORITY);
  const literal = await varied({ 'controllers.freqpar.efficiency': 'per-application' }, DROP);
  const equal = await atEqualPower(lab, all);
  const where = 'on 12 cores';
  const axes = (label: string) => ['mix', label] as const;
  return {
    claims: [
      ...estimatorClaims(all),
      ...powerClaims(all),
      lead(all, PRIORITY, {
        id: 'over-improved-priority',
        where,
        paper: PRINTED[PRIORITY],
        range: rangeOver(
          'a start at the highest level or, as in the paper, at the lowest',
          leadsOf(fromTop, PRIORITY),
          leadsOf(all, PRIORITY),
        ),
      }),
      lead(all, DROP, {
        id: 'over-steepest-drop',
        where,
        paper: PRINTED[DROP],
        reason: `Our Steepest Drop reads each core's true power, where the paper's had an estimate, and leaves little of the budget unused. At equal mean power the lead is ${percent(mean(leadsOf(equal, DROP)))}.`,
        range: rangeOver(
          "the paper's two definitions of efficiency",
          leadsOf(literal, DROP),
          leadsOf(all, DROP),
        ),
      }),
      lead(groupedByMix(all).barriers, 'even', {
        id: 'over-even',
        where: 'on the mix with barriers',
        paper: 'better',
        reason:
          'Equation 6 shares the clock in proportion to cache misses. In our mix the misses differ far more between threads than their times do, so it overcorrects.',
      }),
      extra(
        'not in the paper',
        lead(equal, DROP, {
          id: 'over-steepest-drop-equal-power',
          where: 'at equal mean power',
          paper: PRINTED[DROP],
        }),
      ),
    ],
    figures: [
      bars(
        { id: 'testbed-power', title: 'Figure 3d: mean power on 12 cores' },
        axes('share of the budget'),
        groupedByMix(all),
        useOf,
      ),
      bars(
        { id: 'testbed-speedup', title: 'Figure 6: fair speedup on 12 cores' },
        axes('fair speedup'),
        groupedByMix(all),
        speedupOf,
      ),
    ],
  };
}

/** Figure 6 again, on recordings of real parallel programs. */
export async function realPrograms(lab: Lab): Promise<Findings> {
  const all = await contestsOf(lab, programmeOf(lab, REAL_MIXES));
  const where = 'on real parallel programs';
  return {
    claims: [PRIORITY, DROP].map((rival) =>
      extra(
        'another workload',
        lead(all, rival, { id: `real-over-${rival}`, where, paper: PRINTED[rival] }),
      ),
    ),
    figures: [
      bars(
        { id: 'real-speedup', title: `Fair speedup ${where}` },
        ['mix', 'fair speedup'],
        groupedByMix(all),
        speedupOf,
      ),
    ],
  };
}
