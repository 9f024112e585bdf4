import fs from 'node:fs';
import { alternate, type Figure } from '../measure.js';
import { inScratch } from '../platforms.js';
import { BIN, usageOf } from '../usage.js';

const work = (instructions: number) => ({ instructions, spread: '50%' });

/** Synthetic jobs, each drawn anew, that keep three quarters of 64 cores busy. */
const platformOf = (count: number) => ({
  models: {
    'core-model': { cores: 64 },
    dvfs: {},
    'power-model': {},
    workload: {
      jobs: {
        rate: '12 kHz',
        count,
        mix: [
          { name: 'serial', phases: [work(8e6)] },
          { name: 'parallel', threads: 4, phases: [work(2e6), { barrier: 'half' }, work(4e6)] },
        ],
      },
    },
  },
});

async function figuresIn(at: (name: string) => string): Promise<Figure[]> {
  const measure = (key: 'seconds' | 'bytes', count: number) => () => {
    fs.writeFileSync(at('jobs.json'), JSON.stringify(platformOf(count)));
    return usageOf(at('probe.cjs'), [BIN, 'run', at('jobs.json')])[key];
  };
  const [seconds, many, few] = await alternate(
    [measure('seconds', 100_000), measure('bytes', 100_000), measure('bytes', 10_000)],
    3,
  );
  return [
    { name: '100,000 jobs on 64 cores', measured: seconds, unit: 's', target: { atMost: 20 } },
    {
      name: 'peak memory of 100,000 jobs',
      measured: many,
      unit: 'B',
      baseline: { name: '10,000 jobs', value: few },
      target: { atMost: 1.2 },
    },
  ];
}

export default async function* (): AsyncIterable<Figure> {
  yield* await inScratch(figuresIn);
}
