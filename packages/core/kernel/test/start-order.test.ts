import { actuator, atStart, definePlugin, ProfilingOracle, simulate, use } from '@wattloom/kernel';

const [Seat, Gear] = [actuator('Seat', undefined, 1), actuator('Gear', undefined, 2)];

const car = definePlugin({
  name: 'car',
  role: 'model',
  provides: { seat: Seat, gear: Gear },
  metrics: { seat: { unit: '', description: '' } },
  start({ report }) {
    let seat = 0;
    report(() => ({ seat }));
    return { seat: { set: (to) => (seat = to) }, gear: {} };
  },
});
const run = (...manifests) =>
  simulate({
    duration: '9 ps',
    models: [use(car)],
    controllers: manifests.map((each) => use(definePlugin(each))),
  });

test.each(['abcd', 'dcba', 'cadb'])(
  'controllers named %s start in the order of what they drive',
  (names) => {
    const started = [];
    const manifests = [
      { order: 0 },
      { drives: { seat: atStart(Seat) } },
      { drives: { seat: Seat } },
      { drives: { gear: Gear } },
    ];
    run(
      ...manifests.map((each, at) => ({ ...each, name: names[at], start: () => started.push(at) })),
    );
    expect(started).toEqual([0, 1, 2, 3]);
  },
);

test('an actuator that was handed over cannot be used again', () => {
  const start = ({ sim, seat }) => sim.at(5, () => seat.set(1));
  expect(() => run({ name: 'late', drives: { seat: atStart(Seat) }, start })).toThrow(
    'may use Seat only in start',
  );
});

test('a profiling run finds the chip as earlier controllers left it, but that at full speed does not', () => {
  let seen;
  run(
    { name: 'z', drives: { seat: atStart(Seat) }, start: ({ seat }) => seat.set(7) },
    {
      name: 'a',
      needs: { oracle: ProfilingOracle },
      start: ({ oracle }) => (seen = [oracle.run([]).seat, oracle.fullSpeed().seat]),
    },
  );
  expect(seen).toEqual([7, 0]);
});
