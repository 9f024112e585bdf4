import { Ledger, Network, Routers, RouterSupply, Routing } from '@wattloom/contracts';
import {
  definePlugin,
  MICROSECOND,
  Sampled,
  SignalOpened,
  Simulation,
  use,
} from '@wattloom/kernel';
import { dimensionOrder, nocMesh } from '@wattloom/noc-mesh';
import { powerModel } from '@wattloom/power-model';
import fc from 'fast-check';

const mesh = (options, duration?, others = []) =>
  new Simulation({ duration, models: [use(nocMesh, options), ...others] });
const run = (...parts) => mesh(...parts).run().metrics;
const traced = (packets, unit = 'cycles') => ({
  trace: { name: 'trace', data: { unit, packets } },
});
const within = (measured, expected, share) =>
  expect(Math.abs(measured / expected - 1)).toBeLessThan(share);
const FIDELITIES = ['flits', 'fast'];

describe("against BookSim2's 8 x 8 mesh", () => {
  test.each([
    ['uniform', 0.15, 40.08, 'flits', 0.03],
    ['uniform', 0.3, 49.48, 'flits', 0.03],
    ['transpose', 0.1, 40.17, 'flits', 0.03],
    ['bitcomp', 0.17, 60.72, 'flits', 0.03],
    ['uniform', 0.15, 40.08, 'fast', 0.1],
    ['bitcomp', 0.1, 53.58, 'fast', 0.1],
  ])('%s at %d takes %d cycles (%s)', (pattern, rate, latency, fidelity, tolerance) => {
    const metrics = run({ fidelity, traffic: { pattern, rate, warmup: '1 us' } }, '8 us');
    within(metrics['noc.latency.cycles'], latency, tolerance);
    within(metrics['noc.throughput'], rate, 0.03);
  });

  test.each([
    ['uniform', 0.3872],
    ['bitcomp', 0.1266],
  ])('%s under overload delivers %d, with a warning', (pattern, throughput) => {
    const { metrics, warnings } = mesh(
      { traffic: { pattern, rate: 1, warmup: '2 us' } },
      '5 us',
    ).run();
    within(metrics['noc.throughput'], throughput, 0.05);
    expect(warnings).toEqual([expect.stringMatching(/more than it can carry/)]);
  });
});

const design = fc.record({
  width: fc.integer({ min: 1, max: 5 }),
  height: fc.integer({ min: 1, max: 5 }),
  virtualChannels: fc.constantFrom(1, 2, 3, 4, 32),
  bufferFlits: fc.integer({ min: 1, max: 8 }),
  routing: fc.constantFrom('xy', 'yx'),
});
const packet = fc.record({
  at: fc.nat(30),
  from: fc.nat(),
  to: fc.nat(),
  flits: fc.integer({ min: 1, max: 12 }),
});
const onto =
  ({ width, height }) =>
  (each) => ({
    ...each,
    from: each.from % (width * height),
    to: each.to % (width * height),
  });
const hopsOf = ({ width }, { from, to }) =>
  Math.abs((from % width) - (to % width)) +
  Math.abs(Math.floor(from / width) - Math.floor(to / width));

test.each(FIDELITIES)(
  '%s: a lone packet takes 5H + L + 6 cycles, plus credit stalls',
  (fidelity) => {
    fc.assert(
      fc.property(design, packet, (options, raw) => {
        const lone = onto(options)(raw);
        const { bufferFlits } = options;
        const stalls = Math.floor((lone.flits - 1) / bufferFlits) * Math.max(0, 5 - bufferFlits);
        const cycles = 5 * hopsOf(options, lone) + lone.flits + 6 + stalls;
        const simulation = mesh({ ...options, fidelity, traffic: traced([lone]) });
        const asked = simulation.get(Network).latency(lone.from, lone.to, lone.flits);
        const { metrics } = simulation.run();
        expect(asked * 1e9).toBeCloseTo(cycles, 6);
        expect(metrics['noc.latency.cycles']).toBe(cycles);
        expect(metrics.time * 1e9).toBeCloseTo(lone.at + cycles, 6);
      }),
    );
  },
);

test.each(FIDELITIES)(
  '%s: every flit of a burst arrives once, and pays for its route',
  (fidelity) => {
    fc.assert(
      fc.property(
        design,
        fc.array(packet, { minLength: 1, maxLength: 200, size: 'max' }),
        (options, raw) => {
          const packets = raw.map(onto(options)).sort((a, b) => a.at - b.at);
          const total = (each) => packets.reduce((sum, one) => sum + one.flits * each(one), 0);
          const metrics = run({ ...options, fidelity, traffic: traced(packets) }, '1 ms', [
            use(powerModel),
          ]);
          expect(metrics['noc.packets']).toBe(packets.length);
          expect(metrics['noc.flits.delivered']).toBe(total(() => 1));
          expect(metrics['noc.flits.underway']).toBe(0);
          expect(metrics['energy.network.dynamic'] * 1e12).toBeCloseTo(
            total((one) => 20 + 30 * hopsOf(options, one)),
            4,
          );
        },
      ),
      { numRuns: 40 },
    );
  },
);

test('under overload, flits are conserved and keep arriving', () => {
  fc.assert(
    fc.property(
      design,
      fc.constantFrom('uniform', 'bitcomp', 'tornado', 'hotspot'),
      (options, pattern) => {
        const metrics = run(
          { ...options, traffic: { pattern, rate: 1, warmup: '400 ns' } },
          '600 ns',
        );
        const [created, delivered, underway] = ['created', 'delivered', 'underway'].map(
          (name) => metrics[`noc.flits.${name}`],
        );
        expect(delivered + underway).toBe(created);
        expect(metrics['noc.throughput']).toBeGreaterThan(0);
      },
    ),
    { numRuns: 30 },
  );
});

test.each([
  [{ pattern: 'uniform' }, 2.5],
  [{ pattern: 'transpose' }, 2.5],
  [{ pattern: 'bitcomp' }, 4],
  [{ pattern: 'tornado' }, 3],
  [{ pattern: 'shuffle' }, 2],
  [{ pattern: 'hotspot', hotspots: [0], hotspotShare: '100%', rate: 0.03 }, 3],
])('%j crosses %d links of a 4 x 4 mesh on average', (traffic, hops) => {
  const options = { width: 4, height: 4, traffic: { packetFlits: 1, ...traffic } };
  expect(run({ ...options, fidelity: 'fast' }, '1 us')['noc.hops']).toBeCloseTo(hops, 9);
  within(run(options, '4 us')['noc.hops'], hops, 0.04);
});

test.each([
  [1, 8, 4, 0.15],
  [2, 2, 5, 0.12],
  [8, 8, 8, 0.3],
])(
  'the fidelities agree with %d channels of %d flits',
  (virtualChannels, bufferFlits, packetFlits, rate) => {
    const options = {
      width: 5,
      height: 3,
      virtualChannels,
      bufferFlits,
      traffic: { rate, packetFlits },
    };
    const [flits, fast] = FIDELITIES.map((fidelity) => run({ ...options, fidelity }, '10 us'));
    within(fast['noc.latency.cycles'], flits['noc.latency.cycles'], 0.1);
  },
);

const flow = (from, to, packetsPerSecond = 6e7) => ({ from, to, packetsPerSecond, flits: 5 });

describe.each(FIDELITIES)('%s', (fidelity) => {
  const small = { width: 3, height: 3, fidelity };

  test('an idle mesh has no events, before and after its traffic', () => {
    const simulation = mesh(small, '1 s');
    expect(simulation.peek()).toBe(Infinity);
    simulation.get(Network).offer('test', [flow(0, 8)]);
    expect(simulation.peek() === Infinity).toBe(fidelity === 'fast');
    simulation.runUntil(10 * MICROSECOND);
    simulation.get(Network).offer('test', []);
    simulation.runUntil(11 * MICROSECOND);
    expect(simulation.peek()).toBe(Infinity);
    within(simulation.run().metrics['noc.flits.delivered'], 3000, 0.1);
  });

  test('flows that share a link slow each other, and no others', () => {
    const simulation = mesh(small, '40 us');
    const network = simulation.get(Network);
    network.offer('one', [flow(0, 2)]);
    network.offer('other', [flow(1, 2)]);
    const { metrics } = simulation.run();
    expect(network.latency(0, 2, 5)).toBeGreaterThan(23e-9);
    expect(network.latency(6, 8, 5)).toBeCloseTo(21e-9, 15);
    within((network.latency(0, 2, 5) + network.latency(1, 2, 5)) / 2, metrics['noc.latency'], 0.01);
  });

  test('the clock and the supply set time and energy', () => {
    const levels = [
      { frequency: '3 GHz', voltage: '1 V' },
      { frequency: '1 GHz', voltage: '0.5 V' },
    ];
    const packets = [0, 1e-6].map((at) => ({ at, from: 0, to: 1, flits: 1 }));
    const simulation = mesh({ ...small, levels, traffic: traced(packets, 'seconds') }, undefined, [
      use(powerModel),
    ]);
    simulation.runUntil(MICROSECOND / 2);
    simulation.get(RouterSupply).setLevel(0);
    const { metrics } = simulation.run();
    expect(metrics['noc.latency'] * 1e9).toBeCloseTo((4 + 12) / 2, 6);
    expect(metrics['energy.network.dynamic'] * 1e12).toBeCloseTo(50 * 1.25, 6);
    expect(metrics['energy.network.leakage'] * 1e6).toBeCloseTo(9 * 0.02 * (0.5 + 0.512 / 4), 9);
  });

  test('link use and energy lie on the route', () => {
    const loaded = {};
    const simulation = new Simulation(
      {
        duration: '50 us',
        models: [use(nocMesh, { ...small, routing: 'yx', window: '1 s' }), use(powerModel)],
      },
      {
        beforeStart({ bus }) {
          const opened = [];
          bus.on(SignalOpened).subscribe((info) => opened.push(info));
          bus.on(Sampled).subscribe(({ signal, values }) => {
            const { name, labels } = opened[signal];
            if (name === 'noc.link.use')
              labels.forEach((label, at) => values[at] > 0 && (loaded[label] = values[at]));
          });
        },
      },
    );
    simulation.get(Network).offer('test', [flow(0, 4)]);
    simulation.run();
    expect(Object.keys(loaded)).toEqual(['0,0>0,1', '0,1>1,1']);
    within(loaded['0,0>0,1'], 0.3, 0.05);
    const ledger = simulation.get(Ledger);
    const warm = ledger.accounts.filter(
      ({ component }, account) => component === 'network.dynamic' && ledger.energyOf(account) > 0,
    );
    expect(warm.map(({ tile }) => tile)).toEqual([0, 3, 4]);
  });

  test('a route through a gated router is an error, whichever comes first', () => {
    const gated = () => mesh({ ...small, gated: [1] }, '1 us').get(Network);
    expect(() => gated().offer('cache', [flow(0, 2)])).toThrow(/router 1 .* gated while cache has/);
    expect(() => gated().latency(0, 2, 1)).toThrow(/passes router 1, which is gated/);
    const simulation = mesh(small, '1 us');
    simulation.get(Network).reserve('cache', [0, 2]);
    expect(simulation.get(Routers).needed()).toEqual([0, 1, 2]);
    expect(() => simulation.get(Routers).gate(1)).toThrow(/gated while cache has/);
    expect(() => mesh({ ...small, gated: [4], traffic: {} }, '1 us')).toThrow(/synthetic traffic/);
  });
});

describe('a plugin that replaces the routing', () => {
  const routed = (next) => {
    const plugin = definePlugin({
      name: 'custom',
      role: 'model',
      provides: { routing: Routing },
      start: () => ({ routing: { next } }),
    });
    return mesh({ width: 2, height: 2 }, '1 us', [use(plugin)]);
  };

  test('is followed', () => {
    expect(routed(dimensionOrder('yx').next).get(Routers).route(0, 3)).toEqual([0, 2, 3]);
  });

  test('is refused if it can deadlock or leaves the links', () => {
    expect(() => routed((at) => [1, 3, 0, 2][at])).toThrow(/can deadlock/);
    expect(() => routed((_, to) => to)).toThrow(/not its neighbour/);
  });
});

test.each([
  [
    { width: 4, height: 2, traffic: { pattern: 'transpose' } },
    /traffic.pattern: .* needs a square/,
  ],
  [{ width: 3, traffic: { pattern: 'shuffle' } }, /needs a power of two/],
  [{ traffic: { warmup: '2 us' } }, /warmup: it must end before/],
  [{ traffic: traced([{ at: 0, from: 0, to: 64 }]) }, /in packet 1, there is no tile 64/],
  [{ width: 100, height: 100 }, /the limit is 4096/],
])('refuses %j', (options, message) => expect(() => mesh(options, '1 us')).toThrow(message));
