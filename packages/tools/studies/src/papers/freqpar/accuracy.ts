import { deviation, mean, trend } from '../../claims.js';
import type { Lab } from '../../lab.js';
import type { Findings } from '../../study.js';

/** Priority needs up to 48 periods to climb from the lowest levels. */
const SKIPPED = 60;

/** Figure 3: twelve copies of a memory-bound program start at the lowest level, under a budget that binds. */
export async function accuracy(lab: Lab): Promise<Findings> {
  const set = {
    duration: '120 ms',
    'models.dvfs.start': 'lowest',
    'models.workload.apps': [{ profile: 'memory-bound', copies: 12, repeat: 'forever' }],
  };
  async function under(controller: string) {
    const runs = [];
    for (const seed of lab.seeds) {
      const { metrics, signals } = await lab.watch(
        { platform: 'testbed.yaml', controller, seed, set },
        ['power.chip'],
      );
      const [power] = signals['power.chip'];
      const shares = power.y.map((watts) => watts / metrics['power.budget']);
      runs.push({
        series: { ...power, name: controller, y: shares },
        steady: shares.slice(SKIPPED),
      });
    }
    return {
      series: runs[0].series,
      level: runs.map(({ steady }) => mean(steady)),
      swing: runs.map(({ steady }) => deviation(steady)),
    };
  }
  const [freqpar, drop, priority, improved] = [
    await under('freqpar'),
    await under('steepest-drop'),
    await under('priority'),
    await under('improved-priority'),
  ];
  const below = (level: number) => level < mean(freqpar.level);
  return {
    claims: [
      trend({
        id: 'on-budget',
        statement: "FreqPar's steady power is within 0.5% of the budget",
        paper: 1,
        unit: '%',
        samples: freqpar.level,
        holds: (level) => Math.abs(level - 1) < 0.005,
      }),
      trend({
        id: 'steepest-drop-under',
        statement: "Steepest Drop's stays below FreqPar's",
        paper: 'under the budget',
        unit: '%',
        samples: drop.level,
        holds: below,
      }),
      trend({
        id: 'improved-priority-under',
        statement: "So does Improved Priority's",
        paper: 'under the budget',
        unit: '%',
        samples: improved.level,
        holds: below,
      }),
      trend({
        id: 'priority-oscillates',
        statement: "Priority's power deviates more than FreqPar's",
        paper: 'oscillates',
        unit: '%',
        samples: priority.swing,
        holds: (swing) => swing > mean(freqpar.swing),
        note: `FreqPar's standard deviation is ${(100 * mean(freqpar.swing)).toFixed(2)}% of the budget.`,
      }),
    ],
    figures: [
      {
        id: 'accuracy',
        title: 'Figure 3: power from a start at the lowest level',
        style: 'lines',
        x: { label: 'time', unit: 's' },
        y: { label: 'power over budget', unit: '%' },
        series: [freqpar, drop, priority].map(({ series }) => series),
      },
    ],
  };
}
