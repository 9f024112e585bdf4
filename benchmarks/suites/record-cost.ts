import { writeParallelInputs } from '../../packages/tools/recorder/recordings/inputs.js';
import { PARALLEL, runOf } from '../../packages/tools/recorder/recordings/programs.js';
import type { Figure } from '../measure.js';
import { inScratch } from '../platforms.js';
import { inTurns, least, plain, recorded } from '../recording/runs.js';

const TIMES = { cpuTime: 'CPU time', wallTime: 'real time' } as const;

/** How much the native pass slows each bundled parallel program. */
export default async function* (): AsyncIterable<Figure> {
  yield* await inScratch(async (at) => {
    writeParallelInputs(at('.'));
    const figures: Figure[] = [];
    for (const name of Object.keys(PARALLEL))
      for (const threads of [4, 16]) {
        const run = { ...runOf(name, threads), cwd: at('.') };
        const [takes, natives] = await inTurns(
          5,
          () => recorded(run, 'none'),
          () => plain(run),
        );
        for (const time of ['cpuTime', 'wallTime'] as const)
          figures.push({
            name: `${name}-${threads}: ${TIMES[time]} of the native pass`,
            measured: least(takes, (each) => each[time]),
            unit: 's',
            baseline: { name: 'plain', value: least(natives, (each) => each[time]) },
            target: { atMost: 1.2 },
          });
      }
    return figures;
  });
}
