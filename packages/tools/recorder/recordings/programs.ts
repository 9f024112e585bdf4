// The programs of the bundled workloads: what each does, and its command.

export const SERIAL: Record<string, [what: string, ...command: string[]]> = {
  sha256sum: ['hashes 3 MB of text', 'sha256sum', 'large.txt'],
  gzip: ['compresses 1 MB of text', 'gzip', '-c', 'small.txt'],
  bzip2: ['compresses 0.5 MB of text', 'bzip2', '-c', 'tiny.txt'],
  xz: ['compresses 0.5 MB of text', 'xz', '-3', '-T1', '-c', 'tiny.txt'],
  zstd: [
    'compresses 3 MB of text',
    'zstd',
    '-7',
    '--single-thread',
    '--no-asyncio',
    '-c',
    'large.txt',
  ],
  sort: ['sorts 200,000 lines', 'sort', '--parallel=1', '-S', '64M', 'keys.txt'],
  perl: [
    'counts primes in an interpreted loop',
    'perl',
    '-e',
    'N: for $n (2..20000) { for ($d = 2; $d * $d <= $n; $d++) { next N unless $n % $d } $c++ } print $c',
  ],
  mawk: [
    'counts 200,000 keys in a hash table',
    'mawk',
    '{ n[$1]++ } END { for (k in n) s += n[k]; print s }',
    'keys.txt',
  ],
};

export const KERNELS = {
  fft: 'two-dimensional FFTs, with even work',
  lu: 'an LU factorisation, whose work shrinks',
  stencil: 'Jacobi sweeps, with even work',
  nbody: 'an N-body simulation, with uneven work',
  radix: 'a radix sort, with even work',
  spmv: 'sparse products, with uneven misses',
};

/** `#` stands for the number of threads. */
export const PARALLEL: Record<string, [what: string, command: string]> = {
  pigz: ['compresses 4 MiB of text', 'pigz -p # -c 4m.txt'],
  pbzip2: ['compresses 3 MiB of text', 'pbzip2 -p# -1 -b1 -c 3m.txt'],
  lbzip2: ['compresses 3 MiB of text', 'lbzip2 -n # -1 -c 3m.txt'],
  xz: ['compresses 2 MiB of text', 'xz -T# -2 --block-size=64KiB -c 2m.txt'],
  plzip: ['compresses 2 MiB of text', 'plzip -n # -1 -s 64KiB -B 64KiB -c 2m.txt'],
  zstd: ['compresses 16 MiB of text', 'zstd -T# -3 -B512K --zstd=ovlog=1 -c 16m.txt'],
  x264: [
    'encodes 32 frames of 640 x 480',
    'x264 --threads # --preset veryfast -o video.264 video.y4m',
  ],
  imagemagick: [
    'blurs, swirls and resizes half a megapixel',
    'convert image.ppm -blur 0x3 -swirl 90 -resize 75% ppm:-',
  ],
  sort: ['sorts 1.1 million lines', 'sort --parallel=# -S 256M lines.txt'],
  make: ['compiles 16 small C files', 'make -s -B -j#'],
};

/** Debian's own programs, in a locale and with hashes that are the same everywhere. */
export const ENVIRONMENT = { PATH: '/usr/bin:/bin', LC_ALL: 'C', PERL_HASH_SEED: '1' };

export const runOf = (name: string, threads: number) => ({
  command: PARALLEL[name][1].replace('#', String(threads)).split(' '),
  env: { ...ENVIRONMENT, OMP_NUM_THREADS: String(threads) },
});
