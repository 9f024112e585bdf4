import {
  actuator,
  checkOptions,
  definePlugin,
  duration,
  inject,
  injectable,
  quantity,
  Random,
  simulate,
  token,
  use,
  z,
} from '@wattloom/kernel';

const Gauge = token('Gauge', 'gauge');
const Knob = actuator('Knob', 'gauge');
const gauge = use(
  definePlugin({
    name: 'gauge',
    role: 'model',
    provides: { gauge: Gauge, knob: Knob },
    start: () => ({ gauge: { value: 7 }, knob: {} }),
  }),
);
const controller = (name, rest) => use(definePlugin({ name, start: () => undefined, ...rest }));
const run = (controllers, models = [gauge], seed = 1) =>
  simulate({ seed, duration: '1 ms', models, controllers });

test('a missing service is refused with the model to add', () => {
  expect(() => run([controller('a', { needs: { gauge: Gauge } })], [])).toThrow(
    'controllers.a needs Gauge, which nothing in this platform provides. Add gauge under models.',
  );
});

test('two controllers cannot drive one actuator', () => {
  expect(() => run(['a', 'b'].map((name) => controller(name, { drives: { knob: Knob } })))).toThrow(
    /both drive Knob. Keep one/,
  );
});

test('an injectable class gets the services of the run', () => {
  @injectable()
  class Reader {
    @inject(Gauge.id) gauge;
  }
  const start = ({ container, report }) =>
    report(() => ({ read: container.get(Reader, { autobind: true }).gauge.value }));
  expect(
    run([
      controller('a', {
        needs: { gauge: Gauge },
        metrics: { read: { unit: '', description: '' } },
        start,
      }),
    ]).metrics.read,
  ).toBe(7);
});

test('a metric must be declared and finite', () => {
  const reporting = (metrics) =>
    controller('a', { metrics, start: ({ report }) => report(() => ({ x: NaN })) });
  expect(() => run([reporting({})])).toThrow(/"x" is not in its manifest/);
  expect(() => run([reporting({ x: { unit: '', description: '' } })])).toThrow(/"x" is NaN/);
});

test("a plugin's random stream depends on the seed, and not on other plugins", () => {
  function draw(others, seed) {
    let value;
    run(
      [...others, controller('m', { start: ({ random }) => (value = random.uniform()) })],
      [],
      seed,
    );
    return value;
  }
  expect(draw([controller('a', { start: ({ random }) => random.uniform() })], 1)).toBe(draw([], 1));
  expect(draw([], 2)).not.toBe(draw([], 1));
});

test('the first draws of small seeds have the moments of their distribution', () => {
  const mean = (draw) =>
    Array.from({ length: 4000 }, (_, seed) => draw(new Random(seed))).reduce((a, b) => a + b) /
    4000;
  expect(mean((random) => random.uniform())).toBeCloseTo(0.5, 1);
  expect(Math.abs(mean((random) => random.normal(0, 2) ** 2) - 4)).toBeLessThan(0.3);
  expect(Math.abs(mean((random) => random.exponential(3)) - 3)).toBeLessThan(0.15);
});

describe('options', () => {
  const schema = z.object({
    period: duration('1 ms'),
    levels: z.array(z.object({ clock: quantity('Hz') })).default([]),
    mode: z.enum(['fast', 'slow']).optional(),
  });
  const check = (options) => checkOptions(schema, options, ['models', 'x']);

  test('defaults are written out, and quantities arrive in base units', () => {
    expect(check({ levels: [{ clock: '2ghz' }] })).toEqual({
      written: { period: '1 ms', levels: [{ clock: '2ghz' }] },
      value: { period: 1e9, levels: [{ clock: 2e9 }] },
    });
  });

  test.each([
    [{ levles: [] }, 'models.x.levles is not an option. Did you mean "levels"?'],
    [{ period: 5 }, 'models.x.period needs a unit: 5 must be a time, such as "10 ms".'],
    [{ period: '5 W' }, 'models.x.period must be a time, such as "10 ms", but "5 W" is a power.'],
    [{ period: '-1 ms' }, 'models.x.period must be more than zero.'],
    [{ levels: [{}] }, 'models.x.levels.0.clock is missing.'],
    [{ levels: 3 }, 'models.x.levels must be a list, not 3.'],
    [{ mode: 'fats' }, 'models.x.mode cannot be "fats". Did you mean "fast"?'],
  ])('%j is refused', (options, message) => expect(() => check(options)).toThrow(message));
});
