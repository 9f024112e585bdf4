import { MemoryPort } from '@wattloom/contracts';
import { definePlugin, use } from '@wattloom/kernel';
import { BARE, metricsOf, phase, program } from './support.js';

test('each phase draws its own power under a memory law that reuses one object', () => {
  const reused = {};
  const law = definePlugin({
    name: 'law',
    role: 'model',
    needs: { port: MemoryPort },
    start: ({ port }) => port.setLaw(0, (each) => Object.assign(reused, each)),
  });
  const steps = [1, 0.9, 0.1, 0.4].map((activity) => phase({ instructions: 1e8, activity }));
  const { energy } = metricsOf(BARE, { apps: [program(steps)], more: [use(law)] });
  expect(energy).toBeCloseTo(1e8 * 1e-9 * (1 + 0.9 + 0.1 + 0.4), 9);
});
