import { Placement, ratesOf } from '@wattloom/contracts';
import { fpgaMpsocFifo, periodOf, repetitionVector } from '@wattloom/fpga-mpsoc-fifo';
import { definePlugin, MICROSECOND, simulate, use } from '@wattloom/kernel';
import { nocMesh } from '@wattloom/noc-mesh';
import fc from 'fast-check';

const line = (...cycles) => ({
  tasks: cycles.map((each, at) => ({ name: `t${at}`, cycles: each })),
  channels: cycles.slice(1).map((_, at) => ({ from: `t${at}`, to: `t${at + 1}` })),
});
const run = (options, models = [], controllers = []) =>
  simulate({
    models: [use(fpgaMpsocFifo, { iterations: 240, ...options }), ...models],
    controllers,
  }).metrics;
/** In cycles of 1 GHz. */
const period = (...args) => run(...args)['dataflow.period'] * 1e9;

describe('tasks that share a core', () => {
  test('take turns, so that the busiest core sets the period', () => {
    const graph = { ...line(100, 200, 300, 400), fifo: 4 };
    expect(period({ ...graph, cores: 1 })).toBeCloseTo(1000, -1);
    expect(period({ ...graph, cores: 2 })).toBeCloseTo(500, -1);
    expect(
      period({
        ...graph,
        cores: 2,
        mapping: [
          ['t0', 't1'],
          ['t2', 't3'],
        ],
      }),
    ).toBeCloseTo(700, -1);
  });

  test('or keep a static order, in which a core waits for the task that is next', () => {
    const graph = { ...line(100, 200, 300), cores: 2, mapping: [['t0', 't2'], 't1'] };
    expect(period({ ...graph, sharing: 'static-order' })).toBeCloseTo(600, 6);
    expect(period({ ...graph, fifo: 2 })).toBeCloseTo(400, -1);
    const backwards = { ...graph, sharing: 'static-order', mapping: [['t2', 't0'], 't1'] };
    expect(() => run(backwards)).toThrow(/this order deadlocks: the cores wait for t2, t1/);
  });

  test('do all their work, however they are moved', () => {
    const shuffler = definePlugin({
      name: 'shuffler',
      drives: { placement: Placement },
      start: ({ sim, random, placement }) =>
        sim.every(7 * MICROSECOND).subscribe(() => {
          if (random.integer(2)) placement.move(random.integer(5), random.integer(3));
          else placement.swap(random.integer(5), random.integer(5));
        }),
    });
    const cycles = fc.array(fc.integer({ min: 1, max: 900 }), { minLength: 5, maxLength: 5 });
    const swap = { interrupt: 50, token: 1, coldCaches: 50 };
    fc.assert(
      fc.property(cycles, fc.constantFrom('turns', 'static-order'), (own, sharing) => {
        const { instructions } = run(
          { ...line(...own), cores: 3, sharing, swap },
          [],
          [use(shuffler)],
        );
        expect(instructions / own.reduce((a, b) => a + b)).toBeCloseTo(240, 1);
      }),
      { numRuns: 30 },
    );
  });
});

test('a core that takes more cycles is slower by as much', () => {
  const cores = [{ type: 'little', cpiScale: 3 }, { type: 'big' }];
  expect(period({ ...line(100, 200), cores })).toBeCloseTo(300, 6);
});

/** The graph of one iteration's firings, with an edge for each token and for each task's turn. */
function expansionOf(graph) {
  const counts = repetitionVector(graph);
  const firings = graph.tasks.flatMap(({ cycles }, task) =>
    Array.from({ length: counts[task] }, (_, at) => ({
      task,
      at,
      cycles: cycles[at % cycles.length],
    })),
  );
  const nodeOf = (task, at) => firings.findIndex((each) => each.task === task && each.at === at);
  const owners = (task, rates) =>
    Array.from({ length: counts[task] }, (_, at) =>
      Array(rates[at % rates.length]).fill(nodeOf(task, at)),
    ).flat();
  const edge = (from, to, tokens) => ({ from, to, tokens, produce: 1, consume: 1 });
  const channels = [
    ...firings.map(({ task, at }, node) =>
      edge(node, nodeOf(task, (at + 1) % counts[task]), Number(at + 1 === counts[task])),
    ),
    ...graph.channels.flatMap(({ from, to, produces, consumes, tokens }) => {
      const readers = owners(to, consumes);
      return owners(from, produces).map((writer, at) =>
        edge(
          writer,
          readers[(at + tokens) % readers.length],
          Math.floor((at + tokens) / readers.length),
        ),
      );
    }),
  ];
  return {
    name: 'expansion',
    tasks: firings.map(({ cycles }) => ({ name: 't', cycles })),
    channels,
  };
}

test('a cyclo-static graph has the period of its expansion, analysed and simulated', () => {
  const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
  const rates = list(fc.integer({ min: 0, max: 3 })).filter((each) => each.some(Boolean));
  const cycles = list(fc.integer({ min: 10, max: 90 }));
  fc.assert(
    fc.property(
      rates,
      rates,
      cycles,
      cycles,
      fc.integer({ min: 6, max: 12 }),
      (out, into, a, b, tokens) => {
        const written = [
          { from: 0, to: 1, produce: out, consume: into, tokens: 0 },
          { from: 1, to: 0, produce: into, consume: out, tokens },
        ];
        const tasks = [a, b].map((own, at) => ({ name: `${at}`, cycles: own }));
        const channels = written.map((each) => ({
          ...each,
          ...ratesOf(each.produce, each.consume),
        }));
        const graph = { name: 'g', tasks, channels };
        const expected = periodOf(expansionOf(graph));
        expect(periodOf(graph)).toBeCloseTo(expected, 6);
        const named = written.map((each) => ({ ...each, from: `${each.from}`, to: `${each.to}` }));
        expect(period({ tasks, channels: named, fifo: 'unbounded' }) / expected).toBeCloseTo(1, 2);
      },
    ),
    { numRuns: 40 },
  );
});

describe.each(['fast', 'flits'])('on a %s mesh', (fidelity) => {
  const { tasks, channels } = line(300, 500);
  const ring = {
    tasks,
    channels: [...channels, { from: 't1', to: 't0', tokens: 1 }],
    cores: 4,
    iterations: 40,
  };
  const mesh = (frequency) => [use(nocMesh, { width: 4, height: 1, fidelity, frequency })];

  test('a token takes 5H + L + 6 cycles over H links', () => {
    const far = { ...ring, mapping: ['t0', null, null, 't1'] };
    expect(period(ring, mesh('1 GHz'))).toBeCloseTo(800 + 2 * 16, 0);
    expect(period(far, mesh('1 GHz'))).toBeCloseTo(800 + 2 * 26, 0);
    expect(period(far, mesh('100 MHz'))).toBeCloseTo(800 + 2 * 260, 0);
    expect(period(far, mesh('100 GHz')) / 800).toBeCloseTo(1, 2);
  });

  test('tokens load it, unless both tasks are on one tile', () => {
    expect(run({ ...line(300, 500), cores: 4 }, mesh('1 GHz'))['noc.flits.delivered']).toBe(
      240 * 5,
    );
    expect(run({ ...line(300, 500), cores: 1 }, mesh('1 GHz'))['noc.flits.delivered']).toBe(0);
  });
});
