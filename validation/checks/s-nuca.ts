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
