import { together, type Study } from '../../study.js';
import { applications } from './applications.js';
import { designClaims } from './design.js';
import { identification } from './identification.js';
import { differentiation, tracking } from './latency.js';
import { accuracy, budgetStep } from './power.js';
import { Setup } from './setup.js';
import { mixesUnderBudgets, risingBudget } from './tradeoffs.js';

const experiments = [
  identification,
  applications,
  budgetStep,
  accuracy,
  tracking,
  differentiation,
  risingBudget,
  mixesUnderBudgets,
];

const study: Study = {
  paper:
    'Wang, Ma and Wang, "Cache Latency Control for Application Fairness or Differentiation in Power-Constrained Chip Multiprocessors"',
  summary:
    "Two feedback loops run a shared cache. One turns banks off to keep a power budget, and the other divides the rest so that the cores' latencies keep set ratios. The paper models a latency ratio as a1 times its last value plus b1 times the ratio of banks, and c is the power of one bank. Its baselines are Static, Priority and Ad hoc.",
  workloads:
    'Synthetic address streams, whose working sets each seed scales by up to a quarter. The cache follows miss-ratio curves, or has real tags under --full.',
  seeds: 6,
  untested: ['The area of the controllers in hardware. Wattloom does not model their circuits.'],
  async run(lab) {
    const setup = new Setup(lab);
    const found = [];
    for (const experiment of experiments) found.push(await experiment(setup));
    return together([{ claims: designClaims(), figures: [] }, ...found]);
  },
};

export default study;
