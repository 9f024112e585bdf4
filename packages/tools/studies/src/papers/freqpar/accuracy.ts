import { mean } from '@wattloom/kernel';
import { percent } from '../../claim-text.js';
import { around, POSITIVE, trend } from '../../claims.js';
import type { Lab } from '../../lab.js';
import { deviation } from '../../statistics.js';
import type { Findings } from '../../study.js';

/** Priority needs up to 48 periods to climb from the lowest levels. */
const SKIPPED = 60;

async function runsUnder(lab: Lab, controller: string) {
  const apps = [{ profile: 'memory-bound', copies: 12, repeat: 'forever' }];
  const set = { duration: '120 ms', 'models.workload.apps': apps };
  const runs = [];
  for (const seed of lab.seeds) {
    const trial = { platform: 'testbed.yaml', controller, seed, set };
    const { metrics, signals } = await lab.watch(trial, ['power.chip']);
    const steady = await lab.run({ ...trial, set: { ...set, warmup: `${SKIPPED} ms` } });
    const [power] = signals['power.chip'];
    const shares = power.y.map((watts) => watts / metrics['power.budget']);
    runs.push({
      series: { ...power, name: controller, y: shares },
      level: mean(shares.slice(SKIPPED)),
      swing: deviation(shares.slice(SKIPPED)),
      rise: shares.findIndex((share) => share > 0.98),
      frequency: steady['dvfs.frequency.mean'],
    });
  }
  return runs;
}

/** Figure 3: twelve copies of a memory-bound program start at the lowest level, under a budget that binds. */
export async function accuracy(lab: Lab): Promise<Findings> {
  const [freqpar, drop, priority, improved] = [
    await runsUnder(lab, 'freqpar'),
    await runsUnder(lab, 'steepest-drop'),
    await runsUnder(lab, 'priority'),
    await runsUnder(lab, 'improved-priority'),
  ];
  const steady = (id: string, name: string, runs: typeof drop) =>
    trend({
      id,
      statement: `${name}'s steady power as a share of the budget, on 12 copies of one program`,
      paper: 'below it',
      unit: '%',
      samples: runs.map(({ level }) => level),
      expected: { below: 1 },
    });
  return {
    claims: [
      trend({
        id: 'on-budget',
        statement: "FreqPar's steady power as a share of the budget, on 12 copies of one program",
        paper: 1,
        unit: '%',
        samples: freqpar.map(({ level }) => level),
        expected: around(1, 0.005),
      }),
      steady('steepest-drop-under', 'Steepest Drop', drop),
      steady('improved-priority-under', 'Improved Priority', improved),
      trend({
        id: 'priority-oscillates',
        statement: "The standard deviation of Priority's steady power, as a share of the budget",
        paper: 'oscillates',
        unit: '%',
        samples: priority.map(({ swing }) => swing),
        expected: { above: mean(freqpar.map(({ swing }) => swing)) },
        note: "The bound is FreqPar's own standard deviation.",
      }),
      trend({
        id: 'priority-slow',
        statement:
          'Periods that Priority takes longer than FreqPar to come within 2% of the budget',
        paper: 'longer',
        unit: '',
        samples: priority.map(({ rise }, seed) => rise - freqpar[seed].rise),
        expected: POSITIVE,
      }),
      trend({
        id: 'higher-frequency',
        statement:
          "FreqPar's steady frequency against Steepest Drop's (9.9 against 9.4 in the paper)",
        paper: 9.9 / 9.4 - 1,
        unit: '%',
        samples: freqpar.map(({ frequency }, seed) => frequency / drop[seed].frequency - 1),
        reason: `Our Steepest Drop reads each core's true power, and leaves only ${percent(1 - mean(drop.map(({ level }) => level)))} of the budget unused. So there is little frequency for FreqPar to win.`,
      }),
    ],
    figures: [
      {
        id: 'accuracy',
        title: 'Figure 3: power from a start at the lowest level',
        style: 'lines',
        x: { label: 'time', unit: 's' },
        y: { label: 'share of the budget', unit: '%' },
        series: [freqpar, drop, priority].map(([{ series }]) => series),
      },
    ],
  };
}
