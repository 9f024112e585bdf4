import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { definePlugin, Random, Simulation, topic, use, type PluginContext } from '@wattloom/kernel';
import { alternate, cpuSeconds, type Figure } from '../measure.js';

const EVENTS = 2_000_000;
const MEAN_DELAY = 1e6;
const random = new Random(1);
const DELAYS = Int32Array.from({ length: 2 ** 16 }, () => 1 + random.exponential(MEAN_DELAY));

let count = 0;

/** `perPicosecond` is how many events the model has in that time, on average. */
interface Model {
  readonly perPicosecond: number;
  start(context: PluginContext): void;
}

const hold = (pending: number): Model => ({
  perPicosecond: pending / MEAN_DELAY,
  start({ sim }) {
    const fire = () => void sim.after(DELAYS[count++ & 0xffff], fire);
    for (let event = 0; event < pending; event++) fire();
  },
});

const published: Model = {
  ...hold(1024),
  start({ sim, bus }) {
    const Fired = topic<number>('fired');
    const publisher = bus.publisher(Fired);
    bus.on(Fired).subscribe(() => count++);
    const fire = () => {
      sim.after(DELAYS[count & 0xffff], fire);
      publisher.publish(count);
    };
    for (let event = 0; event < 1024; event++) fire();
  },
};

const PERIODS = Array.from({ length: 1024 }, (_, index) => 250 * (1 + (index % 8)));
const clocks: Model = {
  perPicosecond: PERIODS.reduce((sum, period) => sum + 1 / period, 0),
  start({ sim }) {
    for (const period of PERIODS) {
      const tick = () => {
        sim.after(period, tick);
        count++;
      };
      tick();
    }
  },
};

async function rateOf({ start, perPicosecond }: Model): Promise<number> {
  const simulation = new Simulation({
    duration: '1 s',
    controllers: [use(definePlugin({ name: 'model', start }))],
  });
  const span = Math.round(EVENTS / perPicosecond);
  simulation.runUntil(Math.round(span / 4));
  const before = count;
  const seconds = await cpuSeconds(() => simulation.runUntil(simulation.now + span));
  return (count - before) / seconds;
}

function buildSystemC(): string {
  const program = path.resolve('.cache/systemc-events');
  fs.mkdirSync(path.dirname(program), { recursive: true });
  execFileSync('g++', [
    '-O2',
    path.join(import.meta.dirname, '../systemc/events.cpp'),
    '-lsystemc',
    '-o',
    program,
  ]);
  return program;
}

export default async function* (): AsyncIterable<Figure> {
  const program = buildSystemC();
  const cases = [
    ['hold model, 1,024 pending', hold(1024), 'hold 1024', 2],
    ['hold model, 65,536 pending', hold(65_536), 'hold 65536', 2],
    ['hold model, 64 pending', hold(64), 'hold 64', 1.2],
    ['1,024 periodic clocks', clocks, 'clocks 1024', 1.2],
    ['hold model, 1,024 pending, each published', published, 'hold 1024', 1],
  ] as const;
  for (const [name, model, command, atLeast] of cases) {
    const systemC = () =>
      Number(
        execFileSync(program, [...command.split(' '), `${EVENTS}`], {
          stdio: ['ignore', 'pipe', 'ignore'],
        }),
      );
    const [measured, value] = await alternate([() => rateOf(model), systemC]);
    yield {
      name,
      measured,
      unit: 'events/s',
      baseline: { name: 'SystemC', value },
      target: { atLeast },
    };
  }
}
