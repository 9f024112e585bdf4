import type { Metrics } from '@wattloom/kernel';
import { mean, trend, type Claim } from '../../claims.js';
import type { Figure } from '../../figures.js';
import type { Lab } from '../../lab.js';
import type { Study } from '../../study.js';
import { exactClaims } from './exact.js';
import { errorsAcrossPairs } from './pairs.js';
import { stretchOf, trainingSet, WORKLOADS, type Kind } from './workloads.js';

const CS = 'criticality-stacks';
const BARRIERS: readonly Kind[] = ['homogeneous', 'heterogeneous'];

/** The metrics under each controller, of one workload and one seed. */
interface Result {
  readonly name: string;
  readonly kind: Kind;
  readonly under: Readonly<Record<string, Metrics>>;
}

/** For each seed, a result for each workload. */
type Results = readonly (readonly Result[])[];

async function resultsOf(
  lab: Lab,
  platform: string,
  controllersFor: (kind: Kind) => readonly string[],
): Promise<Results> {
  const results: Result[][] = [];
  for (const seed of lab.seeds) {
    const row: Result[] = [];
    for (const { name, kind, app } of WORKLOADS.filter(
      (each) => controllersFor(each.kind).length > 0,
    )) {
      const controllers = controllersFor(kind);
      const apps = [{ ...app, scale: app.scale * stretchOf(seed, name) * (lab.full ? 4 : 1) }];
      const runs = await lab.runAll(
        controllers.map((controller) => ({
          platform,
          seed,
          set: {
            'models.workload.apps': apps,
            controllers: { [controller]: { training: trainingSet(seed) } },
          },
        })),
      );
      row.push({
        name,
        kind,
        under: Object.fromEntries(
          controllers.map((controller, index) => [controller, runs[index]]),
        ),
      });
    }
    results.push(row);
  }
  return results;
}

const gain =
  (rival: string, controller = 'tpeq') =>
  ({ under }: Result) =>
    under[rival].time / under[controller].time - 1;

/** One value for each seed. */
const samplesOf = (
  results: Results,
  kinds: readonly Kind[],
  value: (result: Result) => number,
  over = mean,
) => results.map((row) => over(row.filter(({ kind }) => kinds.includes(kind)).map(value)));

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

function byWorkload(results: Results, kinds: readonly Kind[], rival: string): string {
  const leads = results[0].flatMap(({ name, kind }, index) =>
    kinds.includes(kind)
      ? `${name} ${percent(mean(results.map((row) => gain(rival)(row[index]))))}`
      : [],
  );
  return `By workload: ${leads.join(', ')}.`;
}

function speedClaims(adaptive: Results, dvfs: Results): Claim[] {
  const largest = (values: readonly number[]) => Math.max(...values);
  const lead = (
    id: string,
    statement: string,
    paper: number,
    results: Results,
    kinds: readonly Kind[],
    rival: string,
    over = mean,
  ) => {
    const extra = mean(
      samplesOf(
        results,
        kinds,
        ({ under }) => under.tpeq['power.mean'] / under[rival]['power.mean'] - 1,
      ),
    );
    const use = mean(
      samplesOf(results, kinds, ({ under: { tpeq } }) => tpeq['power.mean'] / tpeq['power.budget']),
    );
    const note = `${byWorkload(results, kinds, rival)} TPEq draws ${percent(use)} of the budget, and ${percent(extra)} more than ${rival}.`;
    const samples = samplesOf(results, kinds, gain(rival), over);
    return trend({
      id,
      statement,
      paper,
      unit: '%',
      samples,
      holds: (measured) => measured > 0,
      note,
    });
  };
  return [
    lead(
      'homogeneous',
      'TPEq is faster than Criticality Stacks on homogeneous barrier workloads',
      0.05,
      adaptive,
      ['homogeneous'],
      CS,
    ),
    lead(
      'heterogeneous',
      'TPEq is faster than Criticality Stacks on heterogeneous ones',
      0.1,
      adaptive,
      ['heterogeneous'],
      CS,
    ),
    lead(
      'best-case',
      'Its largest lead over Criticality Stacks',
      0.23,
      adaptive,
      BARRIERS,
      CS,
      largest,
    ),
    lead(
      'best-case-maxbips',
      'Its largest lead over MaxBIPS',
      0.15,
      adaptive,
      BARRIERS,
      'maxbips',
      largest,
    ),
    lead(
      'weights',
      'TPEq is faster than TPEq-W on heterogeneous workloads',
      0.15,
      adaptive,
      ['heterogeneous'],
      'tpeq-w',
    ),
    lead(
      'dvfs',
      'With DVFS, TPEq is faster than MaxBIPS on barrier workloads',
      0.069,
      dvfs,
      BARRIERS,
      'maxbips',
    ),
    trend({
      id: 'weights-homogeneous',
      statement: 'On homogeneous workloads, TPEq is within 1% of TPEq-W',
      paper: 'nearly identical',
      unit: '%',
      samples: samplesOf(adaptive, ['homogeneous'], gain('tpeq-w')),
      holds: (measured) => Math.abs(measured) < 0.01,
      note: "A recording's first thread also runs the program's start, which is 2% more instructions. TPEq-W takes that for a lead at every barrier.",
    }),
    trend({
      id: 'other-parallelism',
      statement: 'On pools, pipelines, map-reduce and locks, TPEq is within 3% of MaxBIPS',
      paper: 'no clear lead',
      unit: '%',
      samples: samplesOf(adaptive, ['other'], gain('maxbips')),
      holds: (measured) => Math.abs(measured) < 0.03,
      note: `${byWorkload(adaptive, ['other'], 'maxbips')} This map-reduce splits its work evenly beforehand, so its join acts as one barrier.`,
    }),
  ];
}

function predictorClaims(adaptive: Results, pairs: readonly number[]): Claim[] {
  const all = (metric: string) =>
    samplesOf(adaptive, [...BARRIERS, 'other'], ({ under }) => under.tpeq[metric]);
  const spreadOf = (metric: string) => {
    const errors = adaptive[0]
      .map(({ name }, index) => ({
        name,
        error: mean(adaptive.map((row) => row[index].under.tpeq[metric])),
      }))
      .sort((a, b) => a.error - b.error);
    const [median, worst] = [errors[errors.length >> 1], errors[errors.length - 1]];
    return `The median workload has ${percent(median.error)}, and ${worst.name} has ${percent(worst.error)}.`;
  };
  const atMost = (
    id: string,
    statement: string,
    paper: number,
    samples: readonly number[],
    note: string,
  ) =>
    trend({
      id,
      statement,
      paper,
      unit: '%',
      samples,
      holds: (measured) => measured <= paper,
      note,
    });
  return [
    atMost(
      'cpi-error',
      "The error of the next epoch's CPI, on workloads left out of training, is at most the paper's",
      0.137,
      all('predictor.cpi.error'),
      `${spreadOf('predictor.cpi.error')} The last value fails where phases with very different CPIs alternate about once an epoch.`,
    ),
    atMost(
      'cpi-error-pairs',
      'So is its error over every pair of configurations, within one phase',
      0.137,
      pairs,
      'The paper puts 5.7% of its error down to the change from one epoch to the next, which this leaves out.',
    ),
    atMost(
      'power-error',
      "The error of the next epoch's chip power, on the same workloads, is at most the paper's",
      0.0443,
      all('predictor.power.error'),
      `${spreadOf('predictor.power.error')} It includes threads that reach a barrier or wake within the epoch.`,
    ),
  ];
}

function speedups(
  id: string,
  title: string,
  results: Results,
  kinds: readonly Kind[],
  base: string,
  controllers: readonly string[],
): Figure {
  const shown = [...results[0].keys()].filter((index) => kinds.includes(results[0][index].kind));
  return {
    id,
    title,
    style: 'bars',
    x: { label: 'workload', unit: '' },
    y: { label: `speed-up over ${base}`, unit: '%' },
    series: controllers.map((name) => ({
      name,
      x: shown.map((index) => results[0][index].name),
      y: shown.map((index) => mean(results.map((row) => gain(base, name)(row[index])))),
    })),
  };
}

async function progressPlot(lab: Lab, controller: string): Promise<Figure> {
  const { signals } = await lab.watch({ platform: 'adaptive.yaml', controller }, [
    'thread.instructions',
  ]);
  return {
    id: `progress-${controller}`,
    title: `Figure 7: the progress of nbody's threads under ${controller}`,
    style: 'lines',
    x: { label: 'time', unit: 's' },
    y: { label: 'instructions', unit: '' },
    series: signals['thread.instructions'],
  };
}

const study: Study = {
  paper: 'Turakhia, Liu, Garg and Marculescu, "Thread Progress Equalization"',
  workloads:
    'Six recorded kernels and six synthetic profiles, of 16 threads, whose lengths each seed scales by up to a quarter. The predictors are trained on five other recordings.',
  async run(lab) {
    const adaptive = await resultsOf(lab, 'adaptive.yaml', (kind) => [
      'tpeq',
      CS,
      'maxbips',
      ...(kind === 'other' ? [] : ['maxbips-heuristic', 'tpeq-w']),
    ]);
    const dvfs = await resultsOf(lab, 'dvfs.yaml', (kind) =>
      kind === 'other' ? [] : ['tpeq', 'maxbips'],
    );
    return {
      claims: [
        ...exactClaims(),
        ...predictorClaims(adaptive, await errorsAcrossPairs(lab)),
        ...speedClaims(adaptive, dvfs),
      ],
      figures: [
        speedups('barriers', 'Figure 5a: barrier workloads', adaptive, BARRIERS, CS, [
          'tpeq',
          'maxbips',
          'maxbips-heuristic',
        ]),
        speedups('weights', 'Figure 5b: what the weights add', adaptive, BARRIERS, 'tpeq-w', [
          'tpeq',
        ]),
        await progressPlot(lab, CS),
        await progressPlot(lab, 'tpeq'),
        speedups('other', 'Figure 9: other kinds of parallelism', adaptive, ['other'], CS, [
          'tpeq',
          'maxbips',
        ]),
        speedups('dvfs', 'Figure 10: DVFS', dvfs, BARRIERS, 'maxbips', ['tpeq']),
      ],
    };
  },
};

export default study;
