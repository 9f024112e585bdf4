import { Staging } from '@wattloom/contracts';
import { stagesOf } from '@wattloom/fpga-mpsoc-fifo';
import { MICROSECOND } from '@wattloom/kernel';
import fc from 'fast-check';
import { board, chain, metricsOf } from './graphs.js';

const dags = fc
  .tuple(
    fc.array(fc.nat(50), { minLength: 1, maxLength: 25 }),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 40 }),
  )
  .map(([cycles, pairs]) => ({
    name: 'dag',
    tasks: [1, ...cycles].map((each, index) => ({ name: `${index}`, cycles: each })),
    channels: pairs
      .map((pair) => pair.map((end) => end % (cycles.length + 1)).sort((a, b) => a - b))
      .filter(([from, to]) => from < to)
      .map(([from, to]) => ({ from, to, produce: 1, consume: 1, tokens: 0 })),
  }));

test('stages hold all work on the given cores, keep every dependency, and stay within twice the ideal period', () => {
  fc.assert(
    fc.property(dags, fc.integer({ min: 1, max: 12 }), (graph, cores) => {
      const stages = stagesOf(graph, cores);
      const nodes = stages.flat();
      const work = graph.tasks.map(({ cycles }) => cycles);
      const total = work.reduce((a, b) => a + b);
      expect(nodes.length).toBeLessThanOrEqual(cores);
      expect(nodes.reduce((sum, { cycles }) => sum + cycles, 0)).toBe(total);
      expect(Math.max(...nodes.map(({ cycles }) => cycles))).toBeLessThanOrEqual(
        total / cores + Math.max(...work),
      );
      const place = (task) => nodes.find(({ tasks }) => tasks.includes(`${task}`));
      const stage = (task) => stages.findIndex((each) => each.includes(place(task)));
      for (const { from, to } of graph.channels.filter(
        ({ from, to }) => place(from) && place(to),
      )) {
        if (place(from) === place(to))
          expect(place(to).tasks.indexOf(`${from}`)).toBeLessThan(place(to).tasks.indexOf(`${to}`));
        else expect(stage(from)).toBeLessThan(stage(to));
      }
    }),
    { numRuns: 300 },
  );
});

test('a cyclic graph is refused with its cycle', () => {
  const { tasks, channels } = chain(1, 2, 3);
  expect(() =>
    board({ pipeline: true, tasks, channels: [...channels, { from: 'c', to: 'b' }] }),
  ).toThrow(/has b → c → b/);
});

test('one stage under Poisson arrivals is an M/D/1 queue', () => {
  const metrics = metricsOf({
    pipeline: [[10]],
    packets: { rate: 60_000, count: 60_000, queue: 1000 },
  });
  expect((metrics['packets.latency.mean'] * 1e6) / (10 + (0.6 * 10) / (2 * 0.4))).toBeCloseTo(1, 1);
  expect(metrics['packets.throughput'] / 60_000).toBeCloseTo(1, 1);
});

test("without a queue, the drops follow Erlang's loss formula", () => {
  const metrics = metricsOf({
    pipeline: [[10]],
    packets: { rate: 100_000, count: 20_000, queue: 0 },
  });
  expect(metrics['packets.dropped'] + metrics['packets.delivered']).toBe(20_000);
  expect(metrics['packets.dropped'] / 20_000).toBeCloseTo(0.5, 1);
});

test('bursts keep the mean rate, and wait for each other', () => {
  const metrics = metricsOf({
    pipeline: [[1]],
    packets: { pattern: 'bursty', rate: 1000, burst: 5, count: 40_000 },
  });
  expect(metrics.time / 40).toBeCloseTo(1, 1);
  expect((metrics['packets.latency.mean'] * 1e6) / 5).toBeCloseTo(1, 1);
});

test('a trace of 100 packets at once has latencies of 1 to 100 service times', () => {
  const metrics = metricsOf({
    pipeline: [[10]],
    packets: { trace: { name: 't', data: Array(100).fill(7) }, queue: 99 },
  });
  expect([metrics['packets.latency.mean'], metrics['packets.latency.p99']]).toEqual([
    expect.closeTo(505e-6, 9),
    expect.closeTo(990e-6, 9),
  ]);
});

test.each([1, 2])("on %i cores, each packet takes its tasks' own cycles", (cores) => {
  const metrics = metricsOf({
    ...chain([10, 30], [1, 1, 1, 97]),
    pipeline: true,
    cores: Array(cores).fill('1 MHz'),
    packets: { pattern: 'periodic', rate: 1000, count: 40 },
  });
  expect([metrics['packets.latency.mean'], metrics['packets.latency.p99']]).toEqual([
    expect.closeTo(45e-6, 10),
    expect.closeTo(127e-6, 10),
  ]);
});

test('a new layout in mid-run loses no packet', () => {
  const simulation = board({
    pipeline: [[10], [10, 5], [10]],
    cores: Array(4).fill('1 MHz'),
    packets: { count: 400 },
  });
  simulation.runUntil(500 * MICROSECOND);
  simulation.get(Staging).use(1);
  const { metrics } = simulation.run();
  expect(metrics).toMatchObject({
    'packets.delivered': 400,
    'dataflow.period': expect.closeTo(35e-6, 10),
    instructions: expect.closeTo(400 * 35, 2),
  });
});
