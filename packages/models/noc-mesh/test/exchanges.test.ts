import { flowsOfExchange, Network, roundTripsByPairs } from '@wattloom/contracts';
import { Simulation, use } from '@wattloom/kernel';
import { nocMesh } from '@wattloom/noc-mesh';
import { powerModel } from '@wattloom/power-model';
import fc from 'fast-check';

const weighted = (tiles) =>
  fc.array(fc.tuple(fc.nat(tiles - 1), fc.integer({ min: 1, max: 9 })), {
    minLength: 5,
    maxLength: 12,
  });

const cases = fc
  .record({
    width: fc.integer({ min: 2, max: 6 }),
    height: fc.integer({ min: 1, max: 6 }),
    routing: fc.constantFrom('xy', 'yx'),
  })
  .chain((mesh) =>
    fc.record({
      mesh: fc.constant(mesh),
      clients: weighted(mesh.width * mesh.height),
      servers: weighted(mesh.width * mesh.height),
      requestFlits: fc.integer({ min: 1, max: 3 }),
      replyFlits: fc.nat(5),
    }),
  );

function exchangeOf({ clients, servers, requestFlits, replyFlits }) {
  const total = servers.reduce((sum, [, weight]) => sum + weight, 0);
  return {
    clients: clients.map(([tile]) => tile),
    rates: clients.map(([, weight]) => weight * 1e6),
    servers: servers.map(([tile]) => tile),
    shares: servers.map(([, weight]) => weight / total),
    requestFlits,
    replyFlits,
  };
}

function loaded(mesh, offer, tripsOf) {
  const simulation = new Simulation({
    duration: '10 us',
    models: [use(nocMesh, { ...mesh, fidelity: 'fast' }), use(powerModel)],
  });
  const network = simulation.find(Network);
  offer(network);
  const trips = [...tripsOf(network)];
  return { trips, ...simulation.run().metrics };
}

test('traffic added up along rows and columns equals that of every pair of tiles', () => {
  fc.assert(
    fc.property(cases, (drawn) => {
      const exchange = exchangeOf(drawn);
      const { trips, ...metrics } = loaded(
        drawn.mesh,
        (network) => network.offerExchanges('test', [exchange]),
        (network) => network.roundTrips(exchange),
      );
      const { trips: plainTrips, ...plain } = loaded(
        drawn.mesh,
        (network) => network.offer('test', flowsOfExchange(exchange)),
        (network) => roundTripsByPairs(network, exchange),
      );
      trips.forEach((trip, at) => expect(trip / plainTrips[at]).toBeCloseTo(1, 9));
      expect(plain['noc.packets']).toBeGreaterThan(0);
      for (const [name, value] of Object.entries(plain))
        expect(Math.abs(metrics[name] - value)).toBeLessThanOrEqual(1e-9 * Math.abs(value));
    }),
    { numRuns: 60 },
  );
});
