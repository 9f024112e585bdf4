import { BestCaseWanted, MemoryPort } from '@wattloom/contracts';
import { dvfs } from '@wattloom/dvfs';
import { use } from '@wattloom/kernel';
import { app, bench, busy } from './support.js';

describe('a run warns', () => {
  const warningsOf = (...args) => bench(...args).simulation.run().warnings;

  test('of misses that no memory would serve, unless a law stands for it', () => {
    // Four cores are allowed 40 GB/s, which is 0.3125 lines of 64 B for each of 2e9 instructions.
    const missing = (misses) => [app('a', busy(1, { l1Misses: misses, l2Misses: misses }))];
    expect(warningsOf(missing(0.31), { cores: 4 })).toEqual([]);
    expect(warningsOf(missing(0.32), { cores: 4 })).toEqual([
      expect.stringMatching(/read 41 GB\/s.*at most 40 GB\/s/),
    ]);
    const { get, simulation } = bench(missing(0.32), { cores: 4 });
    get(MemoryPort).setLaw(0, (phase) => phase);
    expect(simulation.run().warnings).toEqual([]);
  });

  test('of options that have no effect', () => {
    const [apps, options] = [[app('a', 1)], { frequency: '1 GHz', reconfiguration: '2 us' }];
    expect(warningsOf(apps, { ...options, configurations: 'tpeq' })).toEqual([]);
    expect(warningsOf(apps, options, { more: [use(dvfs)] })).toEqual([
      'core-model: frequency has no effect, since dvfs gives the levels.',
      'core-model: reconfiguration has no effect, since the cores have no configurations.',
    ]);
  });
});

test('the optimum is told that it ignores the costs of synchronising, if there are any', () => {
  const casesOf = (synchronisation) => {
    const cases = [];
    bench([app('a', 1)], { synchronisation })
      .simulation.bus.publisher(BestCaseWanted)
      .publish(cases);
    return cases.map(({ plugin }) => plugin);
  };
  expect([casesOf({}), casesOf({ lock: '1 us' })]).toEqual([[], ['core-model']]);
});
