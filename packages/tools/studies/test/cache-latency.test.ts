import { designClaims } from '../src/papers/cache-latency/design.js';

test.each(designClaims())('$id holds', ({ holds }) => {
  expect(holds).toBe(true);
});
