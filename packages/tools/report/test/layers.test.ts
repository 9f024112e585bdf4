import { svgOf } from '../src/index.js';
import { chartsOf, MS, results, sample, signal } from './support.js';

const layout = signal('thermal.layout', {
  per: 'measure',
  labels: ['cores:a', 'dram0:b:1'].flatMap((block) =>
    ['left', 'bottom', 'width', 'height'].map((measure) => `${block}:${measure}`),
  ),
});
const placed = [layout, sample(0, 0, [0, 0, 0.004, 0.002, 0, 0, 0.004, 0.002])];
const cellsOf = (layers, columns) =>
  signal('thermal.cells', {
    ...{ unit: 'K', per: 'cell' },
    labels: layers.flatMap((layer) => Array.from({ length: columns }, (_, x) => `${layer}:${x},0`)),
  });

test("each layer's blocks and cells get a map, on one scale of colours", async () => {
  const charts = chartsOf({
    run: [
      ...placed,
      signal('thermal.temperature', { unit: 'K', per: 'block', labels: ['a', 'b:1'] }),
      cellsOf(['cores', 'dram0'], 2),
      ...[sample(1, MS, [350, 330]), sample(2, MS, [345, 355]), sample(2, MS, [329, 331], 2)],
      results(MS),
    ],
  });
  expect(Object.keys(charts)).toEqual(
    ['temperature', 'cells'].flatMap((kind) => [`thermal.${kind}.cores`, `thermal.${kind}.dram0`]),
  );
  const { shading, blocks, outlines } = charts['thermal.cells.dram0'];
  expect(shading).toEqual({ low: 329, high: 355 });
  expect(blocks[1]).toEqual({ name: '1,0', left: 0.002, bottom: 0, width: 0.002, height: 0.002 });
  expect(outlines.map(({ name }) => name)).toEqual(['b:1']);
  expect(await svgOf(charts['thermal.cells.dram0'])).toContain('Cell 1,0: 57.85 °C at 1 ms');
});

test('a long run on a fine grid keeps whole samples, the hottest among them, and the hottest cell', () => {
  const samples = Array.from({ length: 1000 }, (_, step) =>
    sample(
      1,
      step * MS,
      Array.from({ length: 130 }, (_, cell) => (step === 377 && cell === 4 ? 9000 : step)),
    ),
  );
  const { curves } = chartsOf({ run: [...placed, cellsOf(['cores'], 130), ...samples] })[
    'thermal.cells'
  ];
  const { times, values } = curves[0].steps;
  expect([curves.length, times[0], times.at(-1)]).toEqual([44, 0, 0.999]);
  expect(times.length).toBeLessThanOrEqual(64);
  expect(Math.max(...times.slice(1).map((time, at) => time - times[at]))).toBeLessThan(0.1);
  expect(values).toEqual(times.map((time) => Math.round(time * 1000)));
  expect(curves[1].steps.values[times.indexOf(0.377)]).toBe(9000);
});
