import { Random } from '@wattloom/kernel';

export type Kind = 'homogeneous' | 'heterogeneous' | 'other';

const recorded = (name: string, kind: Kind, scale: number) => ({
  name,
  kind,
  app: { file: `bundled:${name}-16`, scale },
});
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

/**
 * A recording is the same for every seed, but where its barriers fall among the epochs moves its time
 * by several percent. So each seed draws its length, and the spread over seeds includes that.
 */
export const stretchOf = (seed: number, name: string): number =>
  new Random(seed, `length of ${name}`).uniform(0.75, 1.25);

const SERIAL = ['bzip2', 'gzip', 'mawk', 'perl', 'sha256sum', 'sort', 'xz', 'zstd'];
const KERNELS = ['fft', 'lu', 'nbody', 'radix', 'spmv', 'stencil'];

/** The recordings that the predictor is trained and judged on. Their CPI stacks follow one rule. */
export const RECORDINGS = [...SERIAL, ...KERNELS.flatMap((name) => [name, `${name}-16`])].map(
  (name) => `bundled:${name}`,
);

/** As in the paper, five programs chosen at random. None of them is among `WORKLOADS`. */
export const trainingSet = (seed: number): string[] =>
  new Random(seed, 'training')
    .shuffled(SERIAL)
    .slice(0, 5)
    .map((name) => `bundled:${name}`);
