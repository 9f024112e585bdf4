import type { Program } from '@wattloom/contracts';
import { Random } from '@wattloom/kernel';
import { bundledWorkloads } from '@wattloom/runner';

export type Kind = 'homogeneous' | 'heterogeneous' | 'other' | 'real';

/** The paper times its runs from the launch of the parallel threads (section 3), so this drops what comes before. */
function fromFirstFork(program: Program): Program {
  const [main, ...others] = program.threads;
  const launch = main.steps.findIndex(({ kind }) => kind === 'fork');
  const steps = main.steps.filter(({ kind }, at) => at >= launch || kind !== 'phase');
  return { ...program, threads: [{ steps }, ...others] };
}

export const PROGRAMS = bundledWorkloads();

function recorded(name: string, kind: Kind, scale: number) {
  const program = PROGRAMS.get(`bundled:${name}-16`);
  if (!program) throw new RangeError(`no recording of ${name} is bundled`);
  return { name, kind, app: { file: { name, data: fromFirstFork(program) }, scale } };
}

const synthetic = (name: string, kind: Kind) => ({
  name,
  kind,
  app: { profile: name, threads: 16, scale: 0.5 },
});

/** Every bundled kernel and parallel profile, each scaled to about 100 million instructions a thread. */
export const WORKLOADS = [
  recorded('fft', 'homogeneous', 11),
  recorded('radix', 'homogeneous', 15),
  recorded('spmv', 'homogeneous', 15),
  recorded('stencil', 'homogeneous', 18),
  synthetic('barriers-even', 'homogeneous'),
  recorded('lu', 'heterogeneous', 8),
  recorded('nbody', 'heterogeneous', 3.5),
  synthetic('barriers-uneven', 'heterogeneous'),
  synthetic('task-pool', 'other'),
  synthetic('pipeline', 'other'),
  synthetic('map-reduce', 'other'),
  synthetic('locks', 'other'),
];

/** Every real parallel program that is bundled, with 16 workers. */
export const REAL_WORKLOADS = [
  'pigz',
  'pbzip2',
  'lbzip2',
  'plzip',
  'xz',
  'zstd',
  'x264',
  'imagemagick',
  'sort',
  'make',
].map((name) => recorded(name, 'real', 1));

const SERIAL = ['bzip2', 'gzip', 'mawk', 'perl', 'sha256sum', 'sort', 'xz', 'zstd'];
const KERNELS = ['fft', 'lu', 'nbody', 'radix', 'spmv', 'stencil'];

/** The recordings that the predictor is trained and judged on. Their CPI stacks follow one rule. */
export const RECORDINGS = [...SERIAL, ...KERNELS.flatMap((name) => [name, `${name}-16`])].map(
  (name) => `bundled:${name}`,
);

/** As in the paper, five programs chosen at random. None is among `WORKLOADS`, but some of `REAL_WORKLOADS` are their parallel forms. */
export const trainingSet = (seed: number): string[] =>
  new Random(seed, 'training')
    .shuffled(SERIAL)
    .slice(0, 5)
    .map((name) => `bundled:${name}`);
