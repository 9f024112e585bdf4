import { PATTERNS } from '@wattloom/s-nuca';
import { between, metricsOf, near, type Row } from '../rows.js';

const MATRIX = 'data/memtrace/dinero/dineroIV/mm.data-only.derived.din.gz';
const LACKEY = 'data/memtrace/lackey/sanderson/trans.trace';
const PACKETS = 'data/memtrace/gem5-proto/tgen-simple-mem.trc';
const SMALL = { size: '32 KiB', banks: 1, ways: 8, line: '64 B' };

export default async function* (folder: string): AsyncIterable<Row> {
  const alone = (options: object) => metricsOf({ models: { 's-nuca': options } }, folder);
  const matrix = await alone({ ...SMALL, addresses: MATRIX });
  yield near("mm: misses, against Dinero IV's", matrix['cache.misses'], 6812, 0, '');
  yield near('mm: accesses', matrix['cache.accesses'], 76_804, 0, '');
  // Neither packet is aligned, so each spans two lines.
  yield near(
    'gem5 packets: lines',
    (await alone({ ...SMALL, addresses: PACKETS }))['cache.misses'],
    4,
    0,
    '',
  );

  // The fast fidelity is calibrated on one stream in 2ⁿ banks, so these are two streams in three each.
  for (const [name, file] of Object.entries({ mm: MATRIX, trans: LACKEY })) {
    for (const size of ['24 KiB', '192 KiB', '1536 KiB']) {
      const pair = { size, banks: 6, sharing: 'partitioned', addresses: [file, file] };
      const [tags, fast] = await Promise.all(
        ['tags', 'fast'].map(
          async (fidelity) => (await alone({ ...pair, fidelity }))['cache.latency.mean'],
        ),
      );
      yield near(`${name} in ${size}: fast latency, against tags`, fast, tags, 0.1, 's');
    }
  }

  const errorOf = async (options: object, duration?: string) => {
    const [tags, fast] = await Promise.all(
      ['tags', 'fast'].map((fidelity) =>
        metricsOf({ duration, models: { 's-nuca': { ...options, fidelity } } }, folder),
      ),
    );
    return Math.abs(fast['cache.latency.mean'] / tags['cache.latency.mean'] - 1);
  };
  const four = (pattern: string, size: string, sharing: string) =>
    errorOf({ size, banks: 64, sharing, streams: [{ pattern, cores: [0, 1, 2, 3] }] }, '8 ms');
  for (const pattern of PATTERNS) {
    const errors = [];
    for (const size of ['1 MiB', '4 MiB', '16 MiB'])
      for (const sharing of pattern === 'loop' ? ['partitioned'] : ['shared', 'partitioned'])
        errors.push(await four(pattern, size, sharing));
    yield between(`four ${pattern} streams: largest fast error`, Math.max(...errors), 0, 0.1, '%');
  }

  // These are the cases that a run warns of. If one comes within 10%, the warning is out of date.
  const contested = {
    'four loops that just fill shared banks': await four('loop', '4 MiB', 'shared'),
    'three copies of mm in 16 KiB of shared banks': await errorOf({
      size: '16 KiB',
      banks: 4,
      addresses: [MATRIX, MATRIX, MATRIX],
    }),
  };
  for (const [name, error] of Object.entries(contested))
    yield between(`known limit, ${name}: fast error`, error, 0.1, 1, '%');

  for (const watts of [20, 35, 50]) {
    const metrics = await metricsOf(
      {
        duration: '160 ms',
        models: { 's-nuca': { streams: [{ pattern: 'gaining', cores: [0, 1, 2, 3] }] } },
        controllers: {
          'cache-latency': { budget: `${watts} W`, start: 'all', ratios: [1, 1.25, 1.25, 1.5] },
        },
      },
      folder,
    );
    yield near(`tags at ${watts} W: power`, metrics['cache.budget.use'] * watts, watts, 0.02, 'W');
    yield between(
      `tags at ${watts} W: largest error of a ratio`,
      metrics['cache-latency.error'],
      0,
      0.03,
      '%',
    );
  }
}
