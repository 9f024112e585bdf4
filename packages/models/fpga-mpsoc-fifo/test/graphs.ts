import { fpgaMpsocFifo } from '@wattloom/fpga-mpsoc-fifo';
import { Simulation, use } from '@wattloom/kernel';
import fc from 'fast-check';

const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));

/** Connected, consistent graphs that run: a chain, more edges forward, and edges back with an iteration's tokens or more. */
export const graphs = fc
  .tuple(
    fc.array(fc.tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 4 })), {
      minLength: 2,
      maxLength: 6,
    }),
    fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(3)), { maxLength: 5 }),
  )
  .map(([actors, extra]) => {
    const link = (from, to, spare) => {
      const [own, theirs] = [actors[from][1], actors[to][1]];
      const [produce, consume] = [theirs / gcd(own, theirs), own / gcd(own, theirs)];
      return { from, to, produce, consume, tokens: spare + (from >= to ? own * produce : 0) };
    };
    const channels = [
      ...actors.slice(1).map((_, from) => link(from, from + 1, 0)),
      ...extra.map(([from, to, spare]) => link(from % actors.length, to % actors.length, spare)),
    ];
    return {
      name: 'random',
      tasks: actors.map(([cycles], index) => ({ name: `t${index}`, cycles })),
      channels,
    };
  });

export const chain = (...cycles) => ({
  tasks: cycles.map((each, index) => ({ name: 'abcdef'[index], cycles: each })),
  channels: cycles.slice(1).map((_, index) => ({ from: 'abcdef'[index], to: 'abcdef'[index + 1] })),
});

export const board = (options, { models = [], ...rest } = {}) =>
  new Simulation({
    ...rest,
    models: [use(fpgaMpsocFifo, { cores: '1 MHz', ...options }), ...models],
  });
export const metricsOf = (...args) => board(...args).run().metrics;
