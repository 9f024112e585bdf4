import { cpiStack } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { thermal } from '@wattloom/thermal';
import { workload } from '@wattloom/workload';

const phase = {
  kind: 'phase',
  instructions: 2e7,
  cpi: cpiStack({ base: 1 }),
  memoryTime: 0,
  l1Misses: 0,
  l2Misses: 0,
  activity: 1,
  switched: 1e-9,
};
const data = {
  name: 'm',
  origin: 'synthetic',
  source: '',
  threads: [{ steps: [phase] }],
  measured: { idle: [{ voltage: 1, watts: 3 }], uncore: 0 },
};

function leakedUnderHeat(options) {
  const models = [
    use(workload, { apps: [{ file: { name: 'm', data } }] }),
    use(coreModel),
    use(powerModel, options),
    use(thermal),
  ];
  const { metrics } = new Simulation({ models }).run();
  expect(metrics.energy).toBeCloseTo(
    metrics['energy.cores.dynamic'] + metrics['energy.cores.leakage'],
    12,
  );
  return metrics['energy.cores.leakage'] / metrics.time;
}

test('heat changes measured idle power only where its temperature is given', () => {
  expect(leakedUnderHeat({})).toBeCloseTo(3, 9);
  expect(leakedUnderHeat({ leakageTemperature: '90 °C' })).toBeLessThan(2);
  expect(leakedUnderHeat({ leakageTemperature: '20 °C' })).toBeGreaterThan(4);
});
