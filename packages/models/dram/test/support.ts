import { coreModel } from '@wattloom/core-model';
import { dram } from '@wattloom/dram';
import { Simulation, use } from '@wattloom/kernel';
import { workload } from '@wattloom/workload';

/** At 2 GHz, an instruction takes 1.1 ns and a thread reads 1.4 GB/s. */
export const STREAMING = { instructions: 1e6, cpi: 0.5, memoryTime: '0.85 ns', l2Misses: 0.024 };

export const chip = (apps, memory, others = [], rest = {}) =>
  new Simulation({
    ...rest,
    models: [
      use(workload, { apps }),
      use(coreModel),
      ...(memory ? [use(dram, memory)] : []),
      ...others,
    ],
  });

export const alone = (memory) => new Simulation({ models: [use(dram, memory)] }).run();

export const expectNear = (measured, expected, tolerance) =>
  expect(Math.abs(measured / expected - 1)).toBeLessThanOrEqual(tolerance);
