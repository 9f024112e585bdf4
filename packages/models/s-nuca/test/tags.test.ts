import fc from 'fast-check';
import { StableMapping } from '../src/tags/mapping.js';
import { TagStore } from '../src/tags/tag-store.js';
import { metricsOf, traceOf } from './support.js';

/** An LRU cache on lists of whole line numbers. */
function plainCache(accesses, sets, ways, line) {
  const held = Array.from({ length: sets }, () => []);
  const counts = { accesses: 0, misses: 0, writebacks: 0 };
  for (const [address, kind, size] of accesses) {
    for (let number = address / line; number <= (address + BigInt(size - 1)) / line; number++) {
      const set = held[Number(number % BigInt(sets))];
      const place = set.findIndex((entry) => entry.number === number);
      const [entry = { number, dirty: false }] = place < 0 ? [] : set.splice(place, 1);
      entry.dirty ||= kind === 1;
      set.unshift(entry);
      counts.accesses++;
      counts.misses += Number(place < 0);
      if (set.length > ways && set.pop().dirty) counts.writebacks++;
    }
  }
  return counts;
}

test('one bank counts as a plain LRU cache does, at any 64-bit address', () => {
  const bases = [
    0n,
    2n ** 31n,
    2n ** 32n - 300n,
    2n ** 38n - 300n,
    2n ** 53n,
    2n ** 63n,
    2n ** 64n - 2000n,
  ];
  const address = fc.tuple(fc.constantFrom(...bases), fc.bigInt(0n, 600n)).map(([a, b]) => a + b);
  const access = fc.tuple(address, fc.nat(2), fc.integer({ min: 1, max: 100 }));
  fc.assert(
    fc.property(
      fc.array(access, { minLength: 1, maxLength: 300, size: 'max' }),
      fc.integer({ min: 1, max: 7 }),
      fc.integer({ min: 1, max: 5 }),
      fc.constantFrom(4, 64),
      fc.constantFrom('stable', 'modulo'),
      (accesses, sets, ways, line, mapping) => {
        const size = `${sets * ways * line} B`;
        const metrics = metricsOf({
          size,
          banks: 1,
          ways,
          line: `${line} B`,
          mapping,
          addresses: traceOf(accesses),
        });
        for (const [name, count] of Object.entries(plainCache(accesses, sets, ways, BigInt(line))))
          expect(metrics[`cache.${name}`]).toBe(count);
      },
    ),
    { numRuns: 60 },
  );
});

test.each(['stable', 'modulo'])(
  'under random resizing and repartitioning with the %s mapping, no hit is stale and no write is lost',
  (mapping) => {
    const shape = { cores: 3, banks: 6, sets: 2, ways: 2 };
    const access = fc.record({
      core: fc.nat(2),
      high: fc.nat(1),
      low: fc.nat(7),
      write: fc.boolean(),
    });
    // Each core joins a partition, and each bank is given to one or, with 3, gated.
    const change = fc.record({
      parts: fc.array(fc.nat(2), { minLength: 3, maxLength: 3 }),
      owners: fc.array(fc.nat(3), { minLength: 6, maxLength: 6 }),
    });
    const steps = fc.array(
      fc.oneof({ arbitrary: access, weight: 15 }, { arbitrary: change, weight: 1 }),
      { maxLength: 400, size: 'max' },
    );
    let hits = 0;
    fc.assert(
      fc.property(steps, (script) => {
        const store = new TagStore(shape, mapping);
        // The value last written to each line, the one in memory, and the one in each set's copy.
        const [latest, memory, copies] = [new Map(), new Map(), new Map()];
        const writeBack = (set, ...line) => memory.set(`${line}`, copies.get(`${set} ${line}`));
        let homes = [[], [], []];
        script.forEach((step, time) => {
          if ('parts' in step) {
            const lists = [0, 1, 2].map((part) =>
              [...step.owners.keys()].filter((bank) => step.owners[bank] === part),
            );
            store.rearrange((homes = step.parts.map((part) => lists[part])), writeBack);
            for (const key of copies.keys()) {
              const [set, core] = key.split(/[ ,]/).map(Number);
              if (!homes[core].includes(Math.floor(set / shape.sets))) copies.delete(key);
            }
            return;
          }
          const { core, high, low, write } = step;
          const line = `${[core, high, low]}`;
          const set = store.mappings[core]?.setOf(high, low);
          let [place, key] = [memory, line];
          if (set !== undefined) {
            expect(homes[core]).toContain(Math.floor(set / shape.sets));
            [place, key] = [copies, `${set} ${line}`];
            if (store.lru.access(set, core, high, low, Number(write)))
              hits += Number(copies.has(key) || NaN);
            else {
              const { victim } = store.lru;
              if (victim.core >= 0) writeBack(set, victim.core, victim.high, victim.low);
              copies.set(key, memory.get(line));
            }
          }
          expect(place.get(key)).toBe(latest.get(line));
          if (write)
            for (const [values, name] of [
              [place, key],
              [latest, line],
            ])
              values.set(name, time);
        });
        store.rearrange([[], [], []], writeBack);
        for (const [line, value] of latest) expect(memory.get(line)).toBe(value);
      }),
    );
    expect(hits).toBeGreaterThan(500);
  },
);

test('the stable mapping stays even, and moves only the lines that it must', () => {
  const banks = fc.uniqueArray(fc.nat(15), { minLength: 1, maxLength: 16 });
  const lines = Array.from({ length: 512 }, (_, line) => line);
  fc.assert(
    fc.property(banks, banks, (from, to) => {
      const before = StableMapping.over(from, 1, 16);
      const places = [before, before.onto(to)].map((mapping) =>
        lines.map((line) => mapping.setOf(0, line)),
      );
      const held = (side, bank) => places[side].filter((place) => place === bank).length;
      for (const bank of to) expect(Math.abs(held(1, bank) - 512 / to.length)).toBeLessThan(1);
      const stayed = lines.filter((line) => places[0][line] === places[1][line]).length;
      expect(stayed).toBe(
        to.reduce((sum, bank) => sum + Math.min(held(0, bank), held(1, bank)), 0),
      );
    }),
  );
});

test('an L1 passes on its misses and its dirty victims, and keeps instructions apart', () => {
  const [read, write, fetch] = [0, 1, 2];
  const accesses = [
    [0, write],
    [0, read],
    [64, fetch],
    [0, read],
    [128, read],
    [0, read],
  ];
  const metrics = metricsOf({
    size: '64 B',
    banks: 1,
    ways: 1,
    l1: { size: '64 B', ways: 1 },
    addresses: traceOf(accesses),
  });
  // The victim's write-back brings line 0 into the bank again, so the last read hits there.
  expect(metrics).toMatchObject({ 'cache.references': 6, 'cache.accesses': 4, 'cache.misses': 3 });
});
