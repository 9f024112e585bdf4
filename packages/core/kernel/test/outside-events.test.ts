import { setImmediate } from 'node:timers/promises';
import {
  actuator,
  definePlugin,
  inject,
  injectable,
  simulate,
  simulateAsync,
  Simulation,
  token,
  topic,
  use,
} from '@wattloom/kernel';
import {
  asyncScheduler,
  debounceTime,
  delay,
  interval,
  of,
  take,
  throttleTime,
  timer,
  timestamp,
} from 'rxjs';
import { dateTimestampProvider } from 'rxjs/internal/scheduler/dateTimestampProvider';
import { timeoutProvider } from 'rxjs/internal/scheduler/timeoutProvider';

const Knob = actuator('Knob');
const Dial = { ...token('Dial'), writes: { turn: (_, to) => to !== 0 } };

/** Integrates the knob's position over time. */
const box = definePlugin({
  name: 'box',
  role: 'model',
  provides: { knob: Knob, dial: Dial },
  metrics: { area: { unit: '', description: '' } },
  start({ sim, report }) {
    let [area, position, since] = [0, 0, 0];
    report(() => ({ area: area + position * (sim.now - since) }));
    const set = (to) =>
      ([area, position, since] = [area + position * (sim.now - since), to, sim.now]);
    return { knob: { set }, dial: { turn: set } };
  },
});
const platformOf = (start, manifest = { drives: { knob: Knob } }, others = []) => ({
  duration: '100 ps',
  models: [use(box)],
  controllers: [use(definePlugin({ name: 'mine', ...manifest, start })), ...others],
});

describe('sim.await', () => {
  const awaiting = platformOf(({ sim, knob }) => {
    sim.await(setImmediate(7), (first) => knob.set(first));
    sim.every(10).subscribe((now) => sim.await(setImmediate(now / 10), (to) => knob.set(to)));
  });

  test('holds time still, so that the result is the synchronous one', async () => {
    expect((await simulateAsync(awaiting)).metrics.area).toBe(10 * (7 + 45));
  });

  test('is refused by a synchronous run', () => {
    expect(() => simulate(awaiting)).toThrow(/^mine calls sim.await.*simulateAsync/);
  });

  test('fails the run with a rejection, at its time', async () => {
    const failing = platformOf(({ sim }) =>
      sim.at(30, () => sim.await(Promise.reject(new Error('no model')))),
    );
    await expect(simulateAsync(failing)).rejects.toThrow('mine failed at 30 ps: no model');
  });

  test('can end a run', async () => {
    let saved = false;
    await simulateAsync(
      platformOf(({ sim, onEnd }) => onEnd(() => sim.await(setImmediate(), () => (saved = true)))),
    );
    expect(saved).toBe(true);
  });
});

describe("a use from outside the run's events", () => {
  const manifest = { drives: { knob: Knob }, signals: { x: { unit: '', description: '' } } };

  test.each([
    ['Knob', ({ knob }) => knob.set(1)],
    ['the clock', ({ sim }) => sim.after(1, () => undefined)],
    ['the signal x', ({ x }) => x.set(1)],
    ['the topic t', ({ bus }) => bus.publisher(topic('t')).publish(1)],
  ])('of %s stops it, even if the plugin swallows the error', async (what, misuse) => {
    const start = (context) => {
      const x = context.signal('x');
      Promise.resolve()
        .then(() => misuse({ ...context, x }))
        .catch(() => undefined);
    };
    const simulation = new Simulation(platformOf(start, manifest));
    await setImmediate();
    expect(() => simulation.run()).toThrow(`mine used ${what} from outside the run's events`);
  });

  test('is not what the host does between steps', async () => {
    const simulation = new Simulation(platformOf(() => undefined));
    simulation.runUntil(50);
    await setImmediate();
    simulation.get(Knob).set(2);
    expect(simulation.run().metrics.area).toBe(100);
  });
});

describe('RxJS', () => {
  test.each([
    ['interval', () => interval(30), [30, 60, 90]],
    ['timer', () => timer(45), [45]],
    ['delay', () => of(1).pipe(delay(5)), [5]],
    ['throttleTime', (sim) => sim.every(10).pipe(throttleTime(35)), [10, 50, 90]],
    ['debounceTime', (sim) => sim.every(10).pipe(take(9), debounceTime(4), take(2)), [14, 24]],
  ])('%s counts simulated time with no scheduler', (_, streamOf, expected) => {
    const times = [];
    simulate(
      platformOf(({ sim }) =>
        streamOf(sim)
          .pipe(timestamp())
          .subscribe((each) => times.push(each.timestamp)),
      ),
    );
    expect(times).toEqual(expected);
  });

  test('has the providers that the kernel replaces, and gets them back after a run', () => {
    const hooks = () => [
      timeoutProvider.delegate,
      dateTimestampProvider.delegate,
      asyncScheduler.schedule,
    ];
    const before = hooks();
    const thrower = platformOf(({ sim }) =>
      sim
        .every(10)
        .pipe(take(3))
        .subscribe(() => {
          throw new Error('in a subscriber');
        }),
    );
    expect(() => simulate(thrower)).toThrow('mine failed at 10 ps: in a subscriber');
    expect(hooks()).toEqual(before);
    expect(Math.abs(asyncScheduler.now() - Date.now())).toBeLessThan(60_000);
  });
});

describe('what changes the chip has one owner', () => {
  const other = (manifest, start) => [use(definePlugin({ name: 'other', ...manifest, start }))];

  test('even through the container', () => {
    const sneaky = other({}, ({ container }) => container.get(Knob.id).set(1));
    expect(() => simulate(platformOf(() => undefined, undefined, sneaky))).toThrow(
      'other and mine both drive Knob',
    );
  });

  test("and so has a service's method, but for calls that change nothing", () => {
    const manifest = { needs: { dial: Dial } };
    const both = (to) =>
      platformOf(
        ({ dial }) => dial.turn(3),
        manifest,
        other(manifest, ({ dial }) => dial.turn(to)),
      );
    expect(() => simulate(both(1))).toThrow('other and mine both drive Dial.turn');
    expect(simulate(both(0)).metrics.area).toBe(0);
  });
});

test('a token can be injected as it is', () => {
  @injectable()
  class Driver {
    constructor(@inject(Knob) private knob) {}

    turn() {
      this.knob.set(4);
    }
  }
  const start = ({ container }) => container.get(Driver, { autobind: true }).turn();
  expect(simulate(platformOf(start)).metrics.area).toBe(400);
});
