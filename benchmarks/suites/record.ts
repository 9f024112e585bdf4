import { writeSerialInputs } from '../../packages/tools/recorder/recordings/inputs.js';
import { SERIAL } from '../../packages/tools/recorder/recordings/programs.js';
import { alternate, type Figure } from '../measure.js';
import { inScratch } from '../platforms.js';
import { compiled, inTurns, least, plain, recorded, type Run } from '../recording/runs.js';

const SPEED_UPS = { locked: 1, omp: 1, pingpong: 1, forks: 4 };
const KERNELS = ['dependent', 'parallel', 'dividing', 'streaming', 'chasing', 'branching'];
const PROGRAMS = ['gzip', 'bzip2', 'xz', 'zstd', 'sort', 'perl', 'mawk'];
const MEMORY: Record<string, Figure['target']> = {
  dividing: { atMost: 0.05 },
  streaming: { atLeast: 0.5 },
  chasing: { atLeast: 0.5 },
};

async function speedUp(name: string, run: Run, right: number): Promise<Figure> {
  const [measured] = await alternate([
    async () => {
      const { timeOn } = await recorded(run, 'none');
      return timeOn(1) / timeOn();
    },
  ]);
  const baseline = { name: 'right', value: right };
  return { name: `speed-up of ${name}`, measured, unit: '', baseline, target: { within: 0.1 } };
}

/** Counts only divide the measured time among its causes, so the many rounds go without them. */
async function time(name: string, run: Run): Promise<Figure> {
  const [takes, natives] = await inTurns(
    11,
    () => recorded(run, 'none'),
    () => plain(run),
  );
  return {
    name: `simulated time of ${name}`,
    measured: least(takes, ({ timeOn }) => timeOn()),
    unit: 's',
    baseline: { name: 'native CPU time', value: least(natives, ({ cpuTime }) => cpuTime) },
    target: { within: 0.15 },
  };
}

export default async function* (): AsyncIterable<Figure> {
  yield* await inScratch(async (at) => {
    const [cwd, figures]: [string, Figure[]] = [at('.'), []];
    writeSerialInputs(cwd);
    for (const [name, right] of Object.entries(SPEED_UPS))
      figures.push(await speedUp(name, { command: [compiled(name, cwd)], cwd }, right));
    const stage = compiled('stage', cwd);
    const command = ['sh', '-c', `${stage} < large.txt | ${stage} | ${stage}`];
    figures.push(await speedUp('a pipeline of three equal stages', { command, cwd }, 3));
    const kernels = compiled('kernels', cwd);
    for (const name of KERNELS) figures.push(await time(name, { command: [kernels, name], cwd }));
    for (const name of PROGRAMS)
      figures.push(await time(name, { command: SERIAL[name].slice(1), cwd }));
    for (const [name, target] of Object.entries(MEMORY)) {
      const { memoryShare } = await recorded({ command: [kernels, name], cwd });
      const measured = memoryShare?.estimate ?? NaN;
      figures.push({ name: `memory's share of ${name}`, measured, unit: '%', target });
    }
    return figures;
  });
}
