import type { Metrics } from '@wattloom/kernel';
import { mean, trend, type Claim } from '../../claims.js';
import type { Figure } from '../../figures.js';
import type { Lab, Trial } from '../../lab.js';
import type { Study } from '../../study.js';
import { exactClaims } from './exact.js';
import { graphOf, SHAPES } from './graphs.js';

/** Section V-B: the gain over the baselines that keep the TDP, and over Top-Left-Corner alone. */
const CASES = [
  { technology: '16nm', tasks: 24, gain: 0.52, overCorner: 0.27 },
  { technology: '16nm', tasks: 32, gain: 0.34, overCorner: 0.16 },
  { technology: '16nm', tasks: 48, gain: 0.16, overCorner: 0.1 },
  { technology: '7nm', tasks: 24, gain: 0.49, overCorner: 0.29 },
  { technology: '7nm', tasks: 32, gain: 0.35, overCorner: 0.22 },
  { technology: '7nm', tasks: 48, gain: 0.1, overCorner: 0.07 },
];
const CONTROLLERS = ['vpm2', 'lowest-power-first', 'top-left-corner', 'fastest-first'];
const [VPM2, LOWEST, CORNER, FASTEST] = CONTROLLERS.keys();
const shapes = Object.keys(SHAPES);

type Case = (typeof CASES)[number];
/** By die, shape and controller. */
type Runs = Metrics[][][];

function trial({ technology, tasks }: Case, seed: number, shape: string): Trial {
  const graph = { name: shape, data: graphOf(shape, tasks) };
  return {
    platform: `${technology}.yaml`,
    seed,
    set: { 'models.noc-mesh.application.graph': graph },
  };
}

const relative = (runs: readonly Metrics[], controller: number) =>
  runs[controller]['mapping.delay'] / runs[VPM2]['mapping.delay'];

/** For each die, how much longer the baselines' delay is. One that breaks the TDP still counts. */
const gains = (runs: Runs, baselines: readonly number[]) =>
  runs.map(
    (die) => mean(die.flatMap((each) => baselines.map((which) => relative(each, which)))) - 1,
  );

function claimsOf({ technology, tasks, gain, overCorner }: Case, runs: Runs): Claim[] {
  const [id, where] = [`${technology}-${tasks}`, `${tasks} tasks at ${technology}`];
  const common = { unit: '%', holds: (measured: number) => measured > 0 };
  return [
    trend({
      ...common,
      id: `gain-${id}`,
      statement: `Lowest-Power-First and Top-Left-Corner are slower than VPM2, for ${where}`,
      paper: gain,
      samples: gains(runs, [LOWEST, CORNER]),
    }),
    trend({
      ...common,
      id: `corner-${id}`,
      statement: `Top-Left-Corner alone is slower than VPM2, for ${where}`,
      paper: overCorner,
      samples: gains(runs, [CORNER]),
    }),
  ];
}

const figureOf = ({ technology, tasks }: Case, runs: Runs): Figure => ({
  id: `delay-${technology}-${tasks}`,
  title: `Delay of ${tasks} tasks at ${technology} (Fig. 3)`,
  style: 'bars',
  x: { label: 'Synthetic graph', unit: '' },
  y: { label: "Delay over VPM2's", unit: '' },
  series: CONTROLLERS.map((name, controller) => ({
    name,
    x: shapes,
    y: shapes.map((_, shape) => mean(runs.map((die) => relative(die[shape], controller)))),
  })),
});

function feasibilityClaims(all: readonly Runs[]): Claim[] {
  const shareOver = (controller: number) =>
    all[0].map((_, die) =>
      mean(
        all.flatMap((runs) => runs[die].map((each) => 1 - each[controller]['mapping.feasible'])),
      ),
    );
  return [LOWEST, CORNER, FASTEST].map((controller) => {
    const paper = Number(controller === FASTEST);
    return trend({
      id: `over-tdp-${CONTROLLERS[controller]}`,
      statement: `The share of the runs in which ${CONTROLLERS[controller]} breaks the TDP`,
      paper,
      samples: shareOver(controller),
      unit: '%',
      holds: (measured) => Math.abs(measured - paper) < 0.1,
    });
  });
}

async function searchClaim(lab: Lab, runs: Runs): Promise<Claim> {
  const search = { 'controllers.vpm2': { localSearch: true, effort: lab.full ? 1 : 0.1 } };
  const samples = [];
  for (const seed of lab.seeds) {
    const searched = await lab.runAll(
      shapes.map((shape) => {
        const plain = trial(CASES[0], seed, shape);
        return { ...plain, set: { ...plain.set, ...search } };
      }),
    );
    const ratios = searched.map(
      (metrics, shape) => runs[seed - 1][shape][VPM2]['mapping.delay'] / metrics['mapping.delay'],
    );
    samples.push(mean(ratios) - 1);
  }
  return trend({
    id: 'local-search',
    statement: 'VPM2 is slower than the local search, for 24 tasks at 16nm',
    paper: 'not in the paper',
    samples,
    unit: '%',
    holds: (measured) => measured > 0,
  });
}

export default {
  paper:
    'Shafaei, Wang, Chen, Chen and Pedram, "Maximizing the Performance of NoC-based MPSoCs under Total Power and Power Density Constraints"',
  workloads: `Synthetic communication graphs (${shapes.join(', ')}) on sampled dies. The paper's are PARSEC traces.`,
  async run(lab) {
    const dies = lab.full ? 100 : 12;
    const all: Runs[] = [];
    for (const each of CASES) {
      const runs: Runs = [];
      for (let seed = 1; seed <= dies; seed++) {
        const die = [];
        for (const shape of shapes) {
          const base = trial(each, seed, shape);
          die.push(await lab.runAll(CONTROLLERS.map((controller) => ({ ...base, controller }))));
        }
        runs.push(die);
      }
      all.push(runs);
    }
    const overall = all.map((runs) => gains(runs, [LOWEST, CORNER]));
    const claims = [
      ...(await exactClaims(lab)),
      ...CASES.flatMap((each, index) => claimsOf(each, all[index])),
      ...[0, 3].map((first) =>
        trend({
          id: `fewer-tasks-${CASES[first].technology}`,
          statement: `The gain is larger for 24 tasks than for 48, at ${CASES[first].technology}`,
          paper: CASES[first].gain - CASES[first + 2].gain,
          samples: overall[first].map((gain, die) => gain - overall[first + 2][die]),
          unit: '%',
          holds: (measured) => measured > 0,
        }),
      ),
      ...feasibilityClaims(all),
      await searchClaim(lab, all[0]),
    ];
    return { claims, figures: CASES.map((each, index) => figureOf(each, all[index])) };
  },
} satisfies Study;
