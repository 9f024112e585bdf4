import { Cache, CacheBanks } from '@wattloom/contracts';
import { MILLISECOND, Random } from '@wattloom/kernel';
import { measureReuse, patternReuse, PATTERNS, steadyMissRatio } from '@wattloom/s-nuca';
import fc from 'fast-check';
import { cacheWith, CYCLE, expectNear, metricsOf, traceOf } from './support.js';

const cores = [0, 1, 2, 3];
const small = { size: '1 MiB', banks: 16 };
const sweep = (lines, times, kind = 0) =>
  traceOf(Array.from({ length: lines * times }, (_, index) => [64 * (index % lines), kind]));

describe.each(['tags', 'fast'])('at the %s fidelity', (fidelity) => {
  test('a file ends the run at the sum of its gaps and latencies', () => {
    const metrics = metricsOf({ fidelity, size: '1 MiB', banks: 1, addresses: sweep(1000, 50) });
    expect(metrics['cache.accesses']).toBe(50_000);
    expectNear(metrics['cache.misses'], 1000, 1e-9);
    expectNear(metrics.time, 50_000 * (2e-9 + 6 * CYCLE) + 1000 * 300 * CYCLE, 1e-4);
  });

  test('a limit repeats a shorter file, and cuts a longer one', () => {
    for (const accesses of [300, 2500])
      expect(
        metricsOf({ fidelity, ...small, streams: [{ file: sweep(1000, 1), accesses }] })[
          'cache.accesses'
        ],
      ).toBe(accesses);
  });

  test('a hit takes the trip to its bank and back', () => {
    // From the centre of 8 x 8 banks, the mean way is 2 banks along each axis.
    const metrics = metricsOf(
      { fidelity, size: '4 MiB', banks: 64, bankBusyCycles: 0, streams: [{ pattern: 'hot-set' }] },
      '1 ms',
    );
    expectNear(metrics['cache.latency.mean'], (6 + 2 * 4 * 2) * CYCLE, 0.02);
  });

  test('the memory and a single bank each limit the rate of many cores', () => {
    const many = Array.from({ length: 32 }, (_, core) => core);
    const rate = (options, pattern) =>
      metricsOf(
        {
          fidelity,
          ...small,
          ...options,
          streams: [{ pattern, size: '1 KiB', writes: 0, cores: many }],
        },
        '1 ms',
      )['cache.accesses'] / 1e-3;
    expectNear(rate({ memoryBusyCycles: 100 }, 'streaming'), 1 / (100 * CYCLE), 0.03);
    expectNear(rate({ banks: 1, bankBusyCycles: 20 }, 'hot-set'), 1 / (20 * CYCLE), 0.03);
  });

  test('gated banks write their dirty lines back, lose them and stop leaking', () => {
    const simulation = cacheWith(
      {
        fidelity,
        ...small,
        accessEnergy: '0 J',
        streams: [{ file: sweep(2048, 1, 1), accesses: 1e9 }],
      },
      '3 ms',
    );
    const banks = simulation.get(CacheBanks);
    simulation.runUntil(MILLISECOND);
    banks.allocate([]);
    simulation.runUntil(2 * MILLISECOND);
    const gated = simulation.result().metrics;
    banks.allocate([{ cores: [0], banks: 8 }]);
    const { metrics } = simulation.run();
    expectNear(metrics['cache.flushed'], 2048, 1e-9);
    expectNear(metrics['cache.misses'] - gated['cache.misses'], 2048, 0.02);
    expectNear(metrics['cache.energy'], (16 + 8) * 0.24e-3, 1e-9);
  });

  test('a partition shields a hot set from a stream that a shared cache lets in', () => {
    const streams = [{ pattern: 'hot-set' }, { pattern: 'streaming', cores: [1] }];
    const misses = (sharing) =>
      metricsOf({ fidelity, size: '768 KiB', banks: 12, sharing, streams }, '2 ms')[
        'cache.core.0.misses'
      ];
    const shared = misses('shared');
    expect(shared).toBeGreaterThan(0);
    expect(
      metricsOf({ fidelity, size: '4 MiB', banks: 16, sharing: 'partitioned', streams }, '2 ms')[
        'cache.core.0.misses'
      ],
    ).toBeLessThan(shared / 100);
  });

  test('a resize costs more misses under the modulo mapping', () => {
    const [stable, modulo] = ['stable', 'modulo'].map((mapping) => {
      const simulation = cacheWith(
        { fidelity, size: '4 MiB', banks: 16, mapping, streams: [{ pattern: 'hot-set' }] },
        '3 ms',
      );
      simulation.runUntil(MILLISECOND);
      simulation.get(CacheBanks).allocate([{ cores: [0], banks: 15 }]);
      return simulation.run().metrics['cache.misses'];
    });
    expectNear(stable, 4096 / 16, 0.2);
    expectNear(modulo, 4096, 0.1);
  });
});

describe('the fast fidelity is within 10% of the tags in latency', () => {
  const agree = (latencyAt) => expectNear(latencyAt('fast'), latencyAt('tags'), 0.1);

  test.each(
    PATTERNS.flatMap((pattern) => ['64 KiB', '256 KiB', '1 MiB'].map((size) => [pattern, size])),
  )('on %s streams of %s', (pattern, size) => {
    agree(
      (fidelity) =>
        metricsOf({ fidelity, ...small, streams: [{ pattern, size, cores }] }, '1 ms')[
          'cache.latency.mean'
        ],
    );
  });

  test.each([640, 768, 896, 1152, 1280])(
    'on a loop of %i KiB, near the cliff of its curve',
    (size) => {
      const streams = [{ pattern: 'loop', size: `${size} KiB` }];
      agree((fidelity) => metricsOf({ fidelity, ...small, streams }, '3 ms')['cache.latency.mean']);
    },
  );

  test.each([64, 4096, 4160])('on a file that strides by %i bytes', (stride) => {
    const addresses = traceOf(
      Array.from({ length: 20_000 }, (_, index) => [stride * (index % 400)]),
    );
    agree(
      (fidelity) =>
        metricsOf({ fidelity, size: '32 KiB', banks: 1, addresses })['cache.latency.mean'],
    );
  });

  test('for each core of a mix, behind L1 filters and from a cold start', () => {
    const streams = PATTERNS.slice(0, 4).map((pattern) => ({ pattern }));
    const run = (fidelity) =>
      metricsOf({ fidelity, ...small, streams, l1: {}, warm: false }, '4 ms');
    const runs = { fast: run('fast'), tags: run('tags') };
    for (const core of cores) agree((fidelity) => runs[fidelity][`cache.core.${core}.latency`]);
  });
});

test('a loop misses where as many other lines as there are ways fall into its set', () => {
  for (const load of [4, 6, 7, 8, 9, 12]) {
    let [term, fewer] = [Math.exp(-load), 0];
    for (let others = 0; others < 8; term *= load / ++others) fewer += term;
    const ratio = steadyMissRatio(patternReuse('loop', 1000 * load), 8000, 8);
    expect(Math.abs(ratio - (1 - fewer))).toBeLessThan(0.025);
  }
});

test.each([
  ['shared', { pattern: 'loop' }, 1],
  ['shared', { file: sweep(1000, 5) }, 1],
  ['partitioned', { pattern: 'loop' }, 0],
  ['shared', { pattern: 'gaining' }, 0],
])(
  'the fast fidelity warns where files or loops compete: %s, case %#',
  (sharing, stream, count) => {
    const options = { fidelity: 'fast', ...small, sharing, streams: [{ ...stream, cores }] };
    expect(cacheWith(options, '0.1 ms').run().warnings).toHaveLength(count);
  },
);

test.each([
  ['fast', 'loop', 'stable', 1],
  ['fast', 'hot-set', 'modulo', 1],
  ['fast', 'hot-set', 'stable', 0],
  ['tags', 'loop', 'modulo', 0],
])(
  'a change of banks at %s, under %s and %s, gets %d warnings',
  (fidelity, pattern, mapping, count) => {
    const simulation = cacheWith({ fidelity, ...small, mapping, streams: [{ pattern }] }, '0.4 ms');
    simulation.runUntil(MILLISECOND / 5);
    simulation.get(CacheBanks).allocate([{ cores: [0], banks: 12 }]);
    expect(simulation.run().warnings).toHaveLength(count);
  },
);

test('random accesses miss by the part of their set that the cache cannot hold', () => {
  expectNear(steadyMissRatio(patternReuse('oversized', 1e6), 25e4, 8), 0.75, 1e-3);
  expectNear(
    metricsOf({ ...small, streams: [{ pattern: 'oversized', size: '4 MiB' }] }, '5 ms')[
      'cache.misses.ratio'
    ],
    0.75,
    0.01,
  );
});

test('the curve of a trace with too many lines to watch is that of its source', () => {
  const random = new Random(1);
  const accesses = Array.from({ length: 400_000 }, () => [64 * random.integer(100_000)]);
  const { reuse } = measureReuse(traceOf(accesses).data, 64);
  expectNear(steadyMissRatio(reuse, 25_000, 8), 0.75, 0.05);
});

test('no core is nearer to a gated bank than to one of its own', () => {
  const simulation = cacheWith(
    { fidelity: 'fast', streams: [{ pattern: 'gaining', cores }] },
    '1 ms',
  );
  const hops = (core, bank) =>
    Math.abs((bank % 16) - [3.5, 11.5][core % 2]) + Math.abs((bank >> 4) - [3.5, 11.5][core >> 1]);
  fc.assert(
    fc.property(fc.array(fc.nat(85), { minLength: 3, maxLength: 3 }), (counts) => {
      simulation.get(CacheBanks).allocate(counts.map((banks, core) => ({ cores: [core], banks })));
      const held = counts.map((_, core) => simulation.get(Cache).banksOf(core));
      const powered = new Set(held.flat());
      const gated = Array.from({ length: 256 }, (_, bank) => bank).filter(
        (bank) => !powered.has(bank),
      );
      expect(held.map(({ length }) => length)).toEqual(counts);
      expect(powered.size).toBe(held.flat().length);
      held.forEach((banks, core) => {
        const ways = (list) => list.map((bank) => hops(core, bank));
        expect(Math.max(...ways(banks))).toBeLessThanOrEqual(Math.min(...ways(gated)));
      });
    }),
  );
});

test.each([
  [[{ cores: [0], banks: 17 }], /17 banks were asked for, but there are 16/],
  [[{ cores: [0], banks: 1.5 }], /whole number/],
  [[{ cores: [1], banks: 1 }], /no core 1/],
  [[{ cores: [0, 0], banks: 1 }], /two shares/],
])('the shares %j are refused', (shares, message) => {
  const simulation = cacheWith({ ...small, streams: [{ pattern: 'loop' }] }, '1 ms');
  expect(() => simulation.get(CacheBanks).allocate(shares)).toThrow(message);
});

test.each([
  [{ streams: [] }, /nothing accesses the cache/],
  [{ size: '100 KiB' }, /size: 102,400 B is not a whole number of sets/],
  [{ line: '48 B' }, /power of two/],
  [{ l1: { size: '100 B' } }, /l1.size/],
  [{ streams: [{}] }, /either a pattern or a file/],
  [{ streams: [{ pattern: 'loop', cores: [1, 1] }] }, /core 1 already has a stream/],
  [{ size: '4 GiB' }, /fidelity: fast/],
  [{ banks: 1, sharing: 'partitioned', streams: [{ pattern: 'loop', cores }] }, /among 4 cores/],
])('the options %j are refused', (options, message) => {
  expect(() => cacheWith({ streams: [{ pattern: 'loop' }], ...options }, '1 ms')).toThrow(message);
});
