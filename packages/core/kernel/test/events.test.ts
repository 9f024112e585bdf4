import {
  definePlugin,
  MILLISECOND,
  NANOSECOND,
  simulate,
  Simulation,
  topic,
  use,
} from '@wattloom/kernel';
import fc from 'fast-check';
import { bufferTime, map } from 'rxjs';
import { EventQueue } from '../src/event-queue.js';

const plugin = (start, rest = {}) => use(definePlugin({ name: 'probe', start, ...rest }));
const platformOf = (start, duration = '10 ms') => ({ duration, controllers: [plugin(start)] });

test('the queue gives the order of a stable sort, under any pushes, pops and cancellations', () => {
  const operation = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({
        delay: fc.oneof(fc.nat(5), fc.nat(3000), fc.nat(1e9), fc.nat(1e13)),
        phase: fc.nat(2),
      }),
    },
    fc.record({ cancel: fc.nat() }),
    { weight: 2, arbitrary: fc.constant('pop') },
  );
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.array(operation, { maxLength: 12 }), fc.nat(60)), {
        maxLength: 20,
        size: 'max',
      }),
      (bursts) => {
        const operations = bursts.flatMap(([burst, times]) => Array(times).fill(burst).flat());
        const queue = new EventQueue();
        const ids = [];
        let [pending, now] = [[], 0];
        const pop = () => {
          const first = pending
            .sort((a, b) => a.time - b.time || a.phase - b.phase || a.serial - b.serial)
            .shift();
          expect(queue.peek()).toBe(first?.time ?? Infinity);
          if (!first) return;
          expect(queue.pop()()).toBe(first.serial);
          now = first.time;
        };
        for (const each of operations) {
          if (each === 'pop') pop();
          else if ('delay' in each) {
            const event = { time: now + each.delay, phase: each.phase, serial: ids.length };
            ids.push(queue.push(event.time, event.phase, () => event.serial, null));
            pending.push(event);
          } else if (ids.length > 0) {
            queue.cancel(ids[each.cancel % ids.length]);
            pending = pending.filter(({ serial }) => serial !== each.cancel % ids.length);
          }
        }
        while (pending.length > 0) pop();
        expect(queue.size).toBe(0);
      },
    ),
    { numRuns: 40 },
  );
});

test('at one instant models act first, then controllers, then observers', () => {
  const order = [];
  const at = (name, role, via) =>
    plugin(({ sim }) => sim.at(via, () => sim.at(5, () => order.push(role))), { name, role });
  simulate({
    duration: '1 ns',
    observers: [at('a', 'observer', 1)],
    controllers: [at('b', 'controller', 2)],
    models: [at('c', 'model', 3)],
  });
  expect(order).toEqual(['model', 'controller', 'observer']);
});

test('step, peek and runUntil move through the events', () => {
  const seen = [];
  const simulation = new Simulation(
    platformOf(
      ({ sim }) => [3, 1, 8].forEach((time) => sim.at(time, () => seen.push(time))),
      '10 ps',
    ),
  );
  expect(simulation.peek()).toBe(1);
  expect(simulation.step()).toBe(true);
  simulation.runUntil(5);
  expect([seen, simulation.now, simulation.peek(), simulation.ended]).toEqual([
    [1, 3],
    5,
    8,
    false,
  ]);
  expect([simulation.step(), simulation.step(), simulation.now, simulation.ended]).toEqual([
    true,
    false,
    10,
    true,
  ]);
});

test('RxJS operators run in simulated time', () => {
  const sizes = [];
  simulate(
    platformOf(({ sim }) =>
      sim
        .every(MILLISECOND, 1)
        .pipe(bufferTime(4 * MILLISECOND, sim.scheduler))
        .subscribe((ticks) => sizes.push(ticks.length)),
    ),
  );
  expect(sizes).toEqual([4, 4]);
});

test("an error in a subscriber stops the run, and names the subscriber's plugin and the time", () => {
  const Ping = topic('ping');
  const sender = plugin(
    ({ sim, bus }) => sim.at(2 * MILLISECOND, () => bus.publisher(Ping).publish(1)),
    { name: 'sender' },
  );
  const hearer = plugin(
    ({ bus }) =>
      bus
        .on(Ping)
        .pipe(map(String))
        .subscribe(() => JSON.parse('{')),
    { name: 'hearer' },
  );
  expect(() => simulate({ duration: '5 ms', controllers: [sender, hearer] })).toThrow(
    /^hearer failed at 2 ms: /,
  );
});

test.each([
  [-1, /ago/],
  [0.5, /whole number/],
  [NaN, /whole number/],
])('a delay of %d ps is refused', (delay, message) => {
  expect(() =>
    simulate(platformOf(({ sim }) => sim.at(5, () => sim.after(delay, () => 0)))),
  ).toThrow(message);
});

test('time cannot pass the last exact picosecond', () => {
  const late = plugin(({ sim }) =>
    sim.at(
      1e16,
      sim.hold(() => 'work'),
    ),
  );
  expect(() => simulate({ controllers: [late] })).toThrow(/9,007 s/);
});

test('a run ends with its held work, and says what it waits for if that cannot end', () => {
  expect(
    simulate(
      platformOf(({ sim }) =>
        sim.at(
          7 * NANOSECOND,
          sim.hold(() => 'work'),
        ),
      ),
    ).metrics.time,
  ).toBe(7e-9);
  expect(() => simulate({ controllers: [plugin(({ sim }) => sim.hold(() => 'a token'))] })).toThrow(
    /no progress.*probe: a token/,
  );
  expect(() => simulate({ controllers: [plugin(() => 0)] })).toThrow(/Give it a duration/);
});
