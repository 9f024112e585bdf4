import { mean, trend, type Claim } from '../../claims.js';
import type { Figure } from '../../figures.js';
import type { Lab } from '../../lab.js';
import type { Study } from '../../study.js';
import { measure, NAMES, stagesOf, type Performance } from './pipelines.js';
import { firstSteps } from './steps.js';

const BASELINES = ['clock-gating', 's-spm', 'g-spm', 'p-spm', 'pdp-spm'];
const METHODS = ['pipeline-dvfs', 'pipeline-exact', ...BASELINES];
const SHARES = [8, 7, 6, 5, 4].map((eighths) => eighths / 8);

/** Each method's performance on one pipeline under one budget. */
type Contest = Readonly<Record<string, Performance>>;

/** For each seed, one contest for each case. */
async function contests(
  lab: Lab,
  cases: readonly (readonly [name: string, share: number])[],
): Promise<Contest[][]> {
  const bySeed: Contest[][] = [];
  for (const seed of lab.seeds) {
    const row: Contest[] = [];
    for (const [name, share] of cases) {
      const entries = [];
      for (const method of METHODS)
        entries.push([method, await measure(lab, stagesOf(name, seed), method, share)]);
      row.push(Object.fromEntries(entries));
    }
    bySeed.push(row);
  }
  return bySeed;
}

function against(
  bySeed: readonly Contest[][],
  figure: keyof Performance,
  rivals: readonly string[],
  pick: (...values: number[]) => number,
): number[] {
  return bySeed.map((row) =>
    mean(
      row.map(
        (contest) =>
          contest['pipeline-dvfs'][figure] /
            pick(...rivals.map((rival) => contest[rival][figure])) -
          1,
      ),
    ),
  );
}

function claimsOf(
  bySeed: readonly Contest[][],
  id: string,
  where: string,
  paper: Performance,
): Claim[] {
  const claim = (
    name: string,
    statement: string,
    printed: number | string,
    samples: number[],
    holds: (gain: number) => boolean,
  ) =>
    trend({
      id: `${id}-${name}`,
      statement: `${statement}, ${where}`,
      unit: '%',
      paper: printed,
      samples,
      holds,
    });
  return [
    claim(
      'throughput',
      'Throughput against the worst baseline',
      paper.throughput,
      against(bySeed, 'throughput', BASELINES, Math.min),
      (gain) => gain > 0,
    ),
    claim(
      'throughput-best',
      'Throughput against the best baseline',
      'higher',
      against(bySeed, 'throughput', BASELINES, Math.max),
      (gain) => gain > 0,
    ),
    claim(
      'latency',
      'Latency against the worst baseline',
      paper.latency,
      against(bySeed, 'latency', BASELINES, Math.max),
      (gain) => gain < 0,
    ),
    {
      ...claim(
        'latency-best',
        'Latency against the best DVFS baseline',
        'mostly lower',
        against(bySeed, 'latency', BASELINES.slice(1), Math.min),
        (gain) => gain < 0,
      ),
      note: 'PDP-SPM spends its slack for the least latency, whatever that costs in throughput.',
    },
    {
      ...claim(
        'optimal',
        "Throughput against the exact plan's",
        'equal',
        against(bySeed, 'throughput', ['pipeline-exact'], Math.max),
        (gain) => gain > -1e-3,
      ),
      note: 'The argument for optimality needs continuous frequencies.',
    },
    {
      ...claim(
        'optimal-latency',
        "Latency against the exact plan's",
        'equal',
        against(bySeed, 'latency', ['pipeline-exact'], Math.max),
        (gain) => gain < 1e-3,
      ),
      note: 'On discrete levels, the stage that saves most may also lengthen most.',
    },
  ];
}

function figuresOf(
  row: readonly Contest[],
  id: string,
  title: string,
  shape: Pick<Figure, 'style' | 'x'>,
  x: readonly (string | number)[],
): Figure[] {
  return (['throughput', 'latency'] as const).map((figure) => ({
    id: `${id}-${figure}`,
    title: `${figure === 'latency' ? 'Latency' : 'Throughput'} ${title}`,
    ...shape,
    y: { label: figure, unit: figure === 'latency' ? 's' : '1/s' },
    series: METHODS.map((name) => ({ name, x, y: row.map((contest) => contest[name][figure]) })),
  }));
}

export default {
  paper:
    'Kuang and Bhuyan, "Optimizing Throughput and Latency under Given Power Budget for Network Packet Processing"',
  workloads: 'six synthetic pipelines of eight nodes',
  async run(lab) {
    const steps = await firstSteps(lab);
    const methods = await contests(
      lab,
      NAMES.map((name) => [name, 0.75]),
    );
    const budgets = await contests(
      lab,
      SHARES.map((share) => ['heavy-head', share]),
    );
    return {
      claims: [
        ...steps.claims,
        ...claimsOf(methods, 'methods', 'at 75%', { throughput: 0.646, latency: -0.252 }),
        ...claimsOf(budgets, 'budgets', 'from 8/8 to 4/8', { throughput: 0.558, latency: -0.13 }),
      ],
      figures: [
        ...steps.figures,
        ...figuresOf(
          methods[0],
          'methods',
          'at a budget of 75% (Figs. 10 and 11)',
          { style: 'bars', x: { label: 'pipeline', unit: '' } },
          NAMES,
        ),
        ...figuresOf(
          budgets[0].toReversed(),
          'budgets',
          'of heavy-head by budget (Figs. 12 and 13)',
          { style: 'lines', x: { label: 'budget', unit: '%' } },
          SHARES.toReversed(),
        ),
      ],
    };
  },
} satisfies Study;
