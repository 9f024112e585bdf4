import { mean } from '@wattloom/kernel';
import { percent } from '../../claim-text.js';
import { always, extra, NEGATIVE, POSITIVE, trend, type Claim } from '../../claims.js';
import type { Expectation } from '../../verdict.js';
import { against, BASELINES, SPM, type Contest, type Contests } from './contests.js';
import { least, most } from './pipelines.js';

/** Simulated figures this close are equal. */
const TIE = 1e-3;

const DISCRETE =
  "The paper's argument needs continuous frequencies. On five levels, the stage that saves most can also lengthen most.";

const overWorst = {
  throughput: against('throughput', BASELINES, least),
  latency: against('latency', BASELINES, most),
};
const overBest = {
  throughput: against('throughput', BASELINES, most),
  latency: against('latency', SPM, least),
};
const overExact = {
  throughput: against('throughput', ['pipeline-exact'], most),
  latency: against('latency', ['pipeline-exact'], most),
};

/** The mean and the largest change against the worst baseline, as the paper prints them. */
type Printed = Readonly<Record<'throughput' | 'latency', readonly [mean: number, largest: number]>>;

/** What sections IV-E and IV-F both say. `where` ends each statement. */
export function rivalClaims(
  bySeed: Contests,
  id: string,
  where: string,
  printed: Printed,
): Claim[] {
  const claim = (
    name: string,
    statement: string,
    value: (contest: Contest) => number,
    over = mean,
  ) => ({
    id: `${id}-${name}`,
    statement: `${statement}, ${where}`,
    unit: '%',
    samples: bySeed.map((row) => over(row.map(value))),
  });
  const average = (
    uncounted: Parameters<typeof extra>[0],
    own: ReturnType<typeof claim>,
    paper: string,
    expected: Expectation,
  ) => extra(uncounted, trend({ ...own, paper, expected }));
  const leads = bySeed.flat().map(overBest.throughput);
  return [
    ...(['throughput', 'latency'] as const).flatMap((figure) => [
      trend({
        ...claim(figure, `Mean ${figure} against the worst baseline's`, overWorst[figure]),
        paper: printed[figure][0],
      }),
      trend({
        ...claim(
          `${figure}-most`,
          `The largest gain in ${figure} against the worst baseline's`,
          overWorst[figure],
          figure === 'latency' ? least : most,
        ),
        paper: printed[figure][1],
      }),
    ]),
    always({
      id: `${id}-throughput-always`,
      statement: `No baseline has a higher throughput, ${where}`,
      cases: leads.map((lead) => lead > -TIE),
      reason: `${DISCRETE} At worst they give ${percent(-least(leads))} less throughput than a baseline.`,
    }),
    average(
      'counted elsewhere',
      claim('throughput-best', "Mean throughput against the best baseline's", overBest.throughput),
      'higher',
      POSITIVE,
    ),
    average(
      'counted elsewhere',
      claim('latency-best', "Mean latency against the best DVFS baseline's", overBest.latency),
      'lower',
      NEGATIVE,
    ),
    average(
      'counted elsewhere',
      claim('optimal', "Mean throughput against the exact plan's", overExact.throughput),
      'equal',
      { above: -TIE },
    ),
    average(
      'counted elsewhere',
      claim('optimal-latency', "Mean latency against the exact plan's", overExact.latency),
      'equal',
      { below: TIE },
    ),
  ];
}

/** What section IV-E says of latency, pipeline by pipeline. */
export function latencyClaims(bySeed: Contests): Claim[] {
  const shares = (isTrue: (contest: Contest) => boolean) =>
    bySeed.map((row) => mean(row.map((contest) => Number(isTrue(contest)))));
  const latencyOf = (contest: Contest, ...methods: string[]) =>
    mean(methods.map((method) => contest[method].latency));
  return [
    trend({
      id: 'latency-mostly-lower',
      statement:
        "The share of pipelines in which the three steps' latency is below that of both P-SPM and PDP-SPM, at 75%",
      paper: 'most',
      unit: '%',
      samples: shares((contest) => against('latency', ['p-spm', 'pdp-spm'], least)(contest) < -TIE),
      expected: { above: 0.5 },
      reason:
        'The three steps put throughput first, and pay for that in latency. PDP-SPM gives up throughput instead, and ends at about the same latency.',
    }),
    trend({
      id: 'parallel-spm-latency',
      statement: "P-SPM's and PDP-SPM's mean latency against S-SPM's and G-SPM's, at 75%",
      paper: 'lower',
      unit: '%',
      samples: bySeed.map((row) =>
        mean(
          row.map(
            (contest) =>
              latencyOf(contest, 'p-spm', 'pdp-spm') / latencyOf(contest, 's-spm', 'g-spm') - 1,
          ),
        ),
      ),
      expected: NEGATIVE,
    }),
    trend({
      id: 'clock-gating-latency',
      statement:
        'The share of pipelines in which clock gating has the lower latency, at 75% (4 of 6 in the paper)',
      paper: 4 / 6,
      neutral: 1 / 2,
      unit: '%',
      samples: shares((contest) => against('latency', ['clock-gating'], least)(contest) > TIE),
      reason:
        "On fewer cores, nodes that ran side by side run one after the other, which adds latency. Clock gating wins only on our two plain chains, which have no such nodes. The paper's graphs are not published.",
    }),
  ];
}

/** Section III: the least loss of throughput, and then of latency. */
export function optimalityClaims(contests: readonly Contest[]): Claim[] {
  const losses = contests.map(overExact.throughput);
  const delays = contests.filter((_, at) => losses[at] > -TIE).map(overExact.latency);
  return [
    always({
      id: 'optimal-throughput',
      statement: "The three steps' throughput is the best that the budget allows",
      cases: losses.map((loss) => loss > -TIE),
      reason: `${DISCRETE} At worst they give ${percent(-least(losses))} less than the exact plan.`,
    }),
    always({
      id: 'optimal-latency',
      statement: 'Where they have that throughput, their latency is the least',
      cases: delays.map((delay) => delay < TIE),
      reason: `${DISCRETE} At worst they give ${percent(most(delays))} more than the exact plan.`,
    }),
  ];
}
