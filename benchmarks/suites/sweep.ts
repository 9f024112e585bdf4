import fs from 'node:fs';
import { alternate, type Figure } from '../measure.js';
import { busyChip, inScratch } from '../platforms.js';
import { BIN, usageOf, type Usage } from '../usage.js';

const LONG_RUNS = 24;
const RIVALS = 'freqpar,steepest-drop,priority,improved-priority,ondemand,performance';

async function figuresIn(at: (name: string) => string): Promise<Figure[]> {
  const wattloom = (...args: string[]) => usageOf(at('probe.cjs'), [BIN, ...args]);

  /** A whole command, with an empty store. Its points differ in the budget and the seed. */
  function sweep(platform: object, cases: number, seeds: number, ...flags: string[]): Usage {
    const budgets = { from: '40 W', to: '90 W', count: cases };
    const axes = { 'models.power-model.budget': budgets };
    fs.writeFileSync(at('sweep.json'), JSON.stringify({ platform, axes, seeds }));
    fs.rmSync(at('sweep.store'), { recursive: true, force: true });
    return wattloom('sweep', at('sweep.json'), '-o', at('table.csv'), ...flags);
  }

  // The difference of two sweeps says how much simulated time takes a second here.
  const [more, fewer] = [6, 2].map(
    (cases) => sweep(busyChip(16, 20), cases, 1, '--workers', '1').seconds,
  );
  const long = busyChip(16, Math.round((4 * 20) / (more - fewer)));
  const [two, one] = await alternate(
    ['2', '1'].map(
      (workers) => () => LONG_RUNS / sweep(long, LONG_RUNS, 1, '--workers', workers).elapsed,
    ),
    3,
  );
  const [thousand, tenThousand] = [100, 1000].map((cases) => sweep(busyChip(16, 0.1), cases, 10));
  fs.writeFileSync(at('long.json'), JSON.stringify(long));
  const compare = ['compare', at('long.json'), '--controllers', RIVALS];
  const [pooled, alone] = await alternate(
    ['2', '1'].map((workers) => () => wattloom(...compare, '--workers', workers).elapsed),
    3,
  );
  return [
    {
      name: 'two workers, on runs of a second',
      measured: two,
      unit: 'runs/s',
      baseline: { name: 'one worker', value: one },
      target: { atLeast: 1.7 },
    },
    {
      name: '1,000 runs of 16 cores for 100 ms',
      measured: thousand.elapsed,
      unit: 's',
      target: { atMost: 60 },
    },
    {
      name: 'peak memory over 10,000 points',
      measured: tenThousand.bytes,
      unit: 'B',
      baseline: { name: '1,000 points', value: thousand.bytes },
      target: { atMost: 1.2 },
    },
    {
      name: 'compare of six such runs, with two workers',
      measured: pooled,
      unit: 's',
      baseline: { name: 'one worker', value: alone },
      target: { atMost: 1 },
    },
  ];
}

export default async function* (): AsyncIterable<Figure> {
  yield* await inScratch(figuresIn);
}
