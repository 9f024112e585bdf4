import fc from 'fast-check';
import { paretoFront } from '../src/table/pareto.js';

test('the Pareto front is what comparing every pair gives', () => {
  const costs = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(costs, { maxLength: 40, size: 'max' }), (all) => {
      const items = all.map((costs, id) => ({ costs, id }));
      const isBeaten = (own) =>
        all.some((other) => `${other}` !== `${own}` && other.every((cost, at) => cost <= own[at]));
      expect(paretoFront(items).sort((a, b) => a.id - b.id)).toEqual(
        items.filter(({ costs }) => !isBeaten(costs)),
      );
    }),
  );
});
