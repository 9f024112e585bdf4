import { Threads } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { Simulation, use } from '@wattloom/kernel';
import { threadSwap } from '@wattloom/thread-swap';
import { workload } from '@wattloom/workload';

test('on big.LITTLE the thread that others wait for moves to the big core, and stays', () => {
  const threads = [1e6, 3e6, 1e6].map((instructions) => ({
    phases: [{ instructions, cpi: 1 }, { barrier: 'round' }],
  }));
  const cores = [
    { type: 'little', count: 2, cpiScale: 2 },
    { type: 'big', count: 1 },
  ];
  const chip = (controllers) =>
    new Simulation({
      models: [
        use(workload, { apps: [{ threads, repeat: 100 }] }),
        use(coreModel, { cores, frequency: '1 GHz', migration: '0 s' }),
      ],
      controllers,
    });
  expect(chip([]).run().metrics.time).toBeCloseTo(100 * 6e-3, 9);

  const swapping = chip([use(threadSwap, { period: '12 ms' })]);
  swapping.runUntil(20e9);
  expect(swapping.get(Threads).all[1].core).toBe(2);
  const { metrics } = swapping.run();
  expect(metrics['thread-swap.swaps']).toBe(1);
  expect(metrics.time).toBeCloseTo(2 * 6e-3 + 98 * 3e-3, 9);
});
