import { mean, type Metrics } from '@wattloom/kernel';
import { percent } from '../../claim-text.js';
import { always, extra, POSITIVE, rangeOver, trend, type Claim } from '../../claims.js';
import { seriesOf, type Figure } from '../../figures.js';
import type { Lab } from '../../lab.js';
import { median } from '../../statistics.js';
import type { Study } from '../../study.js';
import {
  CASES,
  CONTROLLERS,
  CORNER,
  FASTEST,
  gainOver,
  gains,
  LOWEST,
  runsOf,
  shapes,
  trialOf,
  VPM2,
  type Case,
  type Runs,
} from './dies.js';
import { exactClaims } from './exact.js';

const NAMES = ['VPM2', 'Lowest-Power-First', 'Top-Left-Corner', 'Fastest-First'];

/** Delays this close are equal. */
const TIE = 1e-9;

/** K is the work that is set against a packet's hops. The paper does not give it, and we assume 5 cycles. */
const VARIANTS = [0.5, 50];
const OTHER_K = 'K from 0.5 to 50';

const LEAKY =
  "Some of our dies leak so much that 48 tiles and their routers hardly fit at the lowest supply. The paper's fit from gate length to leakage is not published.";

const supplyOf = (metrics: Metrics) =>
  `${metrics['mapping.cores.voltage']} ${metrics['mapping.routers.voltage']}`;

/** The mean gain is made by a few runs, so the median and the mean without those stand beside it. */
function skewOf(runs: Runs, baselines: readonly number[]): string {
  const all = everyGain([runs], baselines);
  const alike = runs
    .flat()
    .flatMap((each) =>
      baselines
        .filter((which) => supplyOf(each[which]) === supplyOf(each[VPM2]))
        .map((which) => gainOver(each, which)),
    );
  return `The median is ${percent(median(all))}. In the ${percent(alike.length / all.length)} of runs in which both choose the same supplies, the mean is ${percent(mean(alike))}.`;
}

const everyGain = (all: readonly Runs[], baselines: readonly number[]) =>
  all.flat(2).flatMap((each) => baselines.map((which) => gainOver(each, which)));

function claimsOf(
  { technology, tasks, gain, overCorner }: Case,
  runs: Runs,
  variants: readonly Runs[],
): Claim[] {
  const claim = (id: string, rivals: string, paper: number, baselines: readonly number[]) =>
    trend({
      id: `${id}-${technology}-${tasks}`,
      statement: `How much longer the delay is under ${rivals}, for ${tasks} tasks at ${technology}`,
      paper,
      unit: '%',
      samples: gains(runs, baselines),
      note: skewOf(runs, baselines),
      range: rangeOver(OTHER_K, ...[runs, ...variants].map((each) => gains(each, baselines))),
      reason:
        'The mean depends on how many dies let VPM2 run at a higher supply than the baseline, and so on our assumed fit of leakage.',
    });
  return [
    claim('gain', 'Lowest-Power-First and Top-Left-Corner', gain, [LOWEST, CORNER]),
    claim('corner', 'Top-Left-Corner alone', overCorner, [CORNER]),
  ];
}

const figureOf = ({ technology, tasks }: Case, runs: Runs): Figure => ({
  id: `delay-${technology}-${tasks}`,
  title: `Delay of ${tasks} tasks at ${technology} (Fig. 3)`,
  style: 'bars',
  x: { label: 'Synthetic graph', unit: '' },
  y: { label: "Delay over VPM2's", unit: '' },
  series: CONTROLLERS.map((name, controller) =>
    seriesOf(
      name,
      shapes,
      shapes.map((_, shape) => runs.map((die) => 1 + gainOver(die[shape], controller))),
    ),
  ),
});

function alwaysAhead(all: readonly Runs[], baseline: number): Claim {
  const name = NAMES[baseline];
  const losses = shapes.map((shape, at) => {
    const lost = all.flat().filter((die) => gainOver(die[at], baseline) < -TIE);
    return `${shape} ${lost.length}`;
  });
  const leads = everyGain(all, [baseline]);
  return always({
    id: `beats-${CONTROLLERS[baseline]}`,
    statement: `VPM2's delay is no longer than that of ${name}`,
    cases: leads.map((lead) => lead >= -TIE),
    reason: `VPM2 is greedy: it takes the tile that adds the least power, which need not give the least delay. Losses by graph: ${losses.join(', ')}. At worst ${name}'s delay is ${percent(-Math.min(...leads))} shorter.`,
  });
}

function feasibilityClaims(all: readonly Runs[]): Claim[] {
  return [LOWEST, CORNER, FASTEST].map((controller) => {
    const over = all.flat(2).map((each) => 1 - each[controller]['mapping.feasible']);
    const paper = Number(controller === FASTEST);
    return {
      ...always({
        id: `over-tdp-${CONTROLLERS[controller]}`,
        statement: `${NAMES[controller]} ${paper ? 'breaks' : 'keeps'} the TDP`,
        cases: over.map((isOver) => isOver === paper),
        reason: LEAKY,
      }),
      // As a number, this claim is the share of the runs that are over the TDP.
      paper,
      measured: mean(over),
    };
  });
}

function overallClaim(all: readonly Runs[], variants: readonly (readonly Runs[])[]): Claim {
  const overall = (cases: readonly Runs[]) => {
    const rows = cases.map((runs) => gains(runs, [LOWEST, CORNER]));
    return rows[0].map((_, die) => mean(rows.map((row) => row[die])));
  };
  return extra(
    'counted elsewhere',
    trend({
      id: 'gain',
      statement:
        'How much longer the delay is under Lowest-Power-First and Top-Left-Corner, over all six cases',
      paper: mean(CASES.map(({ gain }) => gain)),
      unit: '%',
      samples: overall(all),
      note: `The median is ${percent(median(everyGain(all, [LOWEST, CORNER])))}, and ${percent(median(everyGain(all, [CORNER])))} for Top-Left-Corner alone.`,
      range: rangeOver(OTHER_K, ...[all, ...variants].map(overall)),
    }),
  );
}

async function searchClaim(lab: Lab, runs: Runs, seeds: readonly number[]): Promise<Claim> {
  const options = { localSearch: true, effort: lab.full ? 1 : 0.1 };
  const samples = [];
  for (const [die, seed] of seeds.slice(0, lab.full ? 10 : 3).entries()) {
    const searched = await lab.runAll(
      shapes.map((shape) => trialOf(CASES[0], seed, shape, options)),
    );
    const ratios = searched.map(
      (metrics, shape) => runs[die][shape][VPM2]['mapping.delay'] / metrics['mapping.delay'],
    );
    samples.push(mean(ratios) - 1);
  }
  return extra(
    'not in the paper',
    trend({
      id: 'local-search',
      statement:
        "How much longer VPM2's delay is than that of our local search, for 24 tasks at 16nm",
      paper: 'no figure',
      samples,
      unit: '%',
      expected: POSITIVE,
    }),
  );
}

export default {
  paper:
    'Shafaei, Wang, Chen, Chen and Pedram, "Maximizing the Performance of NoC-based MPSoCs under Total Power and Power Density Constraints"',
  summary:
    "VPM2 maps communicating tasks to 64 tiles that differ in speed and leakage, within a limit on the chip's power (the TDP). Its claims set the delay of three simpler mappers against its own.",
  workloads: `Synthetic communication graphs (${shapes.join(', ')}), where the paper has PARSEC traces. Each seed draws a die. As in the paper, the delay is the value of the mapper's objective, and not a simulated time. It weighs K cycles of work against a packet's hops. The paper does not give K, and we assume 5. The ranges for other values are from ten dies.`,
  seeds: 30,
  async run(lab) {
    const { all, mapped } = await runsOf(lab, lab.seeds);
    const variants: Runs[][] = [];
    for (const taskCycles of VARIANTS) {
      const few = mapped.slice(0, lab.full ? 30 : 10);
      variants.push((await runsOf(lab, few, CONTROLLERS.slice(0, FASTEST), { taskCycles })).all);
    }
    const overall = all.map((runs) => gains(runs, [LOWEST, CORNER]));
    const claims = [
      ...(await exactClaims(lab)),
      ...CASES.flatMap((each, index) =>
        claimsOf(
          each,
          all[index],
          variants.map((cases) => cases[index]),
        ),
      ),
      ...[0, 3].map((first) =>
        extra(
          'counted elsewhere',
          trend({
            id: `fewer-tasks-${CASES[first].technology}`,
            statement: `The gain for 24 tasks less that for 48, at ${CASES[first].technology}`,
            paper: CASES[first].gain - CASES[first + 2].gain,
            samples: overall[first].map((gain, die) => gain - overall[first + 2][die]),
            unit: '%',
          }),
        ),
      ),
      alwaysAhead(all, LOWEST),
      alwaysAhead(all, CORNER),
      always({
        id: 'finds-mapping',
        statement: 'VPM2 finds a mapping within the TDP for every graph on a die',
        cases: lab.seeds.map((seed) => mapped.includes(seed)),
        reason: `${LEAKY} A die without a mapping has no gain, so the other claims leave it out.`,
      }),
      ...feasibilityClaims(all),
      overallClaim(all, variants),
      await searchClaim(lab, all[0], mapped),
    ];
    return { claims, figures: CASES.map((each, index) => figureOf(each, all[index])) };
  },
} satisfies Study;
