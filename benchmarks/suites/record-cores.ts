import { writeParallelInputs } from '../../packages/tools/recorder/recordings/inputs.js';
import { PARALLEL, runOf } from '../../packages/tools/recorder/recordings/programs.js';
import type { Figure } from '../measure.js';
import { inScratch } from '../platforms.js';
import { inTurns, least, plain, recorded } from '../recording/runs.js';

/** Predicts each program's time on two cores from a recording on one. It needs an idle machine. */
export default async function* (): AsyncIterable<Figure> {
  yield* await inScratch(async (at) => {
    writeParallelInputs(at('.'));
    const figures: Figure[] = [];
    for (const name of Object.keys(PARALLEL)) {
      const { command, env } = runOf(name, 2);
      const on = (cores: string) => ({
        command: ['taskset', '-c', cores, ...command],
        env,
        cwd: at('.'),
      });
      const [takes, natives] = await inTurns(
        5,
        () => recorded(on('0'), 'none'),
        () => plain(on('0,1')),
      );
      figures.push({
        name: `${name} on two cores, from a recording on one`,
        measured: least(takes, ({ timeOn }) => timeOn(2)),
        unit: 's',
        baseline: { name: 'real time', value: least(natives, ({ wallTime }) => wallTime) },
        target: { within: 0.15 },
      });
    }
    return figures;
  });
}
