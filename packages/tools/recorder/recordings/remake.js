// Records the bundled workloads again: node packages/tools/calibration/recordings/remake.js [NAME…]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { recordProgram } from '@wattloom/calibration';
import { Random } from '@wattloom/kernel';
import { workloadCodec } from '@wattloom/trace';

const here = import.meta.dirname;
const target = path.join(here, '../../runner/workloads');

const PROGRAMS = {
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

const KERNELS = {
  fft: 'two-dimensional FFTs, with even work',
  lu: 'an LU factorisation, whose work shrinks',
  stencil: 'Jacobi sweeps, with even work',
  nbody: 'an N-body simulation, with uneven work',
  radix: 'a radix sort, with even work',
  spmv: 'sparse products, with uneven misses',
};

/** Seeded text whose words follow Zipf's law, and seeded keys. */
function writeInputs(folder) {
  const random = new Random(1, 'recordings');
  const word = (letters) =>
    Array.from(
      { length: letters },
      () => 'etaoinshrdlucmfwypvbgk'[Math.floor(22 * random.uniform() ** 1.5)],
    ).join('');
  const words = Array.from({ length: 20_000 }, () => word(2 + random.integer(8)));
  const line = () =>
    Array.from({ length: 10 }, () => words[Math.floor(words.length ** random.uniform()) - 1]).join(
      ' ',
    );
  const text = Array.from({ length: 60_000 }, line).join('\n');
  for (const [name, bytes] of Object.entries({ tiny: 5e5, small: 1e6, large: 3e6 }))
    fs.writeFileSync(path.join(folder, `${name}.txt`), text.slice(0, bytes));
  fs.writeFileSync(
    path.join(folder, 'keys.txt'),
    Array.from({ length: 200_000 }, () => `${word(12)}\n`).join(''),
  );
}

async function record(name, command, what, cwd) {
  const env = { PATH: process.env.PATH, LC_ALL: 'C', PERL_HASH_SEED: '1' };
  const { data } = await recordProgram(
    command,
    { name, interval: 200_000 },
    { cwd, env, quiet: true },
  );
  const program = { ...data, source: `${what}. Recorded with callgrind on ${os.machine()}.` };
  fs.mkdirSync(target, { recursive: true });
  fs.writeFileSync(
    path.join(target, `${name}.wlw.gz`),
    gzipSync(Buffer.concat([...workloadCodec.encode(program)].map((chunk) => chunk.slice()))),
  );
  console.log(name);
}

const wanted = (name) => process.argv.length === 2 || process.argv.includes(name);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-'));
try {
  writeInputs(folder);
  for (const [name, [what, ...command]] of Object.entries(PROGRAMS))
    if (wanted(name)) await record(name, command, `${name} ${what}`, folder);
  for (const [name, what] of Object.entries(KERNELS).filter(([name]) => wanted(name))) {
    execFileSync('cc', ['-O2', '-pthread', path.join(here, `${name}.c`), '-o', name, '-lm'], {
      cwd: folder,
    });
    await record(name, [`./${name}`, '4'], `A kernel with barriers: ${what}`, folder);
    await record(`${name}-16`, [`./${name}`, '16'], `A kernel with barriers: ${what}`, folder);
  }
} finally {
  fs.rmSync(folder, { recursive: true });
}
