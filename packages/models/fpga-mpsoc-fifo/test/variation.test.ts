import { Variation } from '@wattloom/contracts';
import { dvfs } from '@wattloom/dvfs';
import { use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { variation } from '@wattloom/variation';
import { board, chain } from './graphs.js';

const level = { frequency: '1 GHz', voltage: '0.9 V' };

test.each([
  ['without dvfs', []],
  ['with dvfs', [use(dvfs, { levels: [level] })]],
])("%s, a varied core has its own clock, and the table's energy for each cycle", (_, more) => {
  const simulation = board(
    { ...chain(1e6), cores: 1, table: [{ ...level, power: '5 W' }] },
    { models: [use(variation, { width: 1, height: 1 }), use(powerModel), ...more] },
  );
  const speed = simulation.get(Variation).core(0).speed(0.9);
  const { metrics } = simulation.run();
  expect(speed).not.toBeCloseTo(1, 2);
  expect(metrics['dataflow.period'] * speed).toBeCloseTo(1e-3, 9);
  expect(metrics['energy.cores.dynamic']).toBeCloseTo(100 * 1e-3 * 5, 6);
});
