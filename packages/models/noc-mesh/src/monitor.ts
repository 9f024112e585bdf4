import { MICROSECOND, type PluginContext, type Time } from '@wattloom/kernel';
import { noTotals, type Fabric, type Fidelity } from './fidelity.js';
import type { Options } from './options.js';
import { PORTS } from './topology.js';

export interface Monitor {
  /** Samples the links, if a window has passed. */
  moved(): void;
  powered(): void;
}

/** Writes the mesh's signals, and reports its metrics. */
export function monitor(
  { sim, signal, report, warn, onEnd }: PluginContext,
  { topology, supply }: Fabric,
  mesh: Fidelity,
  { traffic, window = sim.duration ? sim.duration / 100 : MICROSECOND }: Options,
): Monitor {
  const { neighbours, tiles } = topology;
  const links = [...neighbours.keys()].filter((port) => neighbours[port] >= 0);
  const use = signal(
    'noc.link.use',
    links.map(
      (port) => `${topology.label(Math.floor(port / PORTS))}>${topology.label(neighbours[port])}`,
    ),
  );
  const on = signal(
    'noc.router.on',
    Array.from(supply.gated, (_, tile) => topology.label(tile)),
  );
  const clock = signal('noc.frequency');
  const reading = () => ({ cycle: supply.cycleAt(sim.now), flits: mesh.portFlits() });
  const useSince = (then: ReturnType<typeof reading>, now = reading()) =>
    links.map((port) => (now.flits[port] - then.flits[port]) / (now.cycle - then.cycle));

  let [sampled, sampledAt] = [reading(), 0 as Time];
  function sample(): void {
    if (!use.heard || sim.now === sampledAt || links.length === 0) return;
    use.setAll(useSince(sampled));
    [sampled, sampledAt] = [reading(), sim.now];
  }

  const warmup = Math.max(traffic?.warmup ?? 0, sim.warmup);
  let warm = warmup > 0 ? undefined : { ...reading(), totals: noTotals() };
  if (warmup > 0) sim.at(warmup, () => (warm = { ...reading(), totals: mesh.totals() }));

  function measured() {
    if (!warm || supply.cycleAt(sim.now) <= warm.cycle) return {};
    const [now, then] = [mesh.totals(), warm.totals];
    const packets = now.packets - then.packets;
    const mean = (name: 'cycles' | 'seconds' | 'hops') =>
      packets > 0 ? (now[name] - then[name]) / packets : undefined;
    const slots = tiles * (supply.cycleAt(sim.now) - warm.cycle);
    return {
      'noc.latency.cycles': mean('cycles'),
      'noc.latency': mean('seconds'),
      'noc.hops': mean('hops'),
      'noc.packets': packets,
      'noc.offered': (now.offered - then.offered) / slots,
      'noc.throughput': (now.delivered - then.delivered) / slots,
      'noc.link.peak': useSince(warm).reduce((a, b) => Math.max(a, b), 0),
    };
  }

  report(() => ({
    ...measured(),
    'noc.flits.created': mesh.totals().offered,
    'noc.flits.delivered': mesh.totals().delivered,
    'noc.flits.underway': mesh.underway(),
    'noc.frequency': supply.frequency,
    'noc.routers.gated': supply.gated.reduce((sum, gated) => sum + gated, 0),
  }));
  onEnd(() => {
    sample();
    if (!warm) warn('the run ended within the warm-up, so there is no latency or throughput.');
    if (mesh.saturated())
      warn('it is offered more than it can carry, so its latency is not that of a steady state.');
  });
  return {
    moved() {
      if (sim.now - sampledAt >= window) sample();
    },
    powered() {
      clock.set(supply.frequency);
      if (on.heard) on.setAll(supply.gated.map((gated) => 1 - gated));
    },
  };
}
