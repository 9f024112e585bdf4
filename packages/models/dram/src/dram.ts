import {
  applicationsOf,
  BestCaseWanted,
  CoreChanged,
  CoreOracle,
  Cores,
  indexInto,
  Ledger,
  MainMemory,
  MemoryClock,
  MemoryPort,
  MemorySensor,
  Network,
  Silicon,
  Threads,
  Workload,
  type MemoryReading,
} from '@wattloom/contracts';
import { definePlugin, formatQuantity, MILLISECOND, optional } from '@wattloom/kernel';
import { bestCaseOf, metrics, metricsOf, signals } from './findings.js';
import { options } from './options.js';
import { MemorySystem } from './system.js';

/** Synthetic traffic alone is steady, so any length of run gives the same figures. */
const LONE_RUN = MILLISECOND;

export const dram = definePlugin({
  name: 'dram',
  role: 'model',
  description: 'Main memory whose latency grows with its load, with its power and its own clock',
  options,
  needs: {
    cores: optional(Cores),
    silicon: optional(Silicon),
    port: optional(MemoryPort),
    threads: optional(Threads),
    oracle: optional(CoreOracle),
    workload: optional(Workload),
    ledger: optional(Ledger),
    network: optional(Network),
  },
  provides: { sensor: MemorySensor, clock: MemoryClock, main: MainMemory },
  metrics,
  signals,
  ignores: (_, has) => [!has(Network) && { options: ['network'], since: 'there is no mesh' }],
  start(context, settings) {
    const { sim, bus, cores, silicon, port, threads, oracle, workload, signal, warn } = context;
    const chip = cores && silicon && port && threads && { cores, silicon, port, threads, oracle };
    const system = new MemorySystem(
      { ...context, chip, apps: applicationsOf(workload, chip?.threads) },
      settings,
    );
    const { memory, books, contention } = system;
    if (chip) bus.listen(CoreChanged, (core) => system.follow(core));
    bus.on(BestCaseWanted).subscribe((cases) => cases.push(bestCaseOf(system)));
    if (settings.traffic && !silicon && sim.duration === undefined)
      sim.after(
        sim.warmup + LONE_RUN,
        sim.hold(() => 'its traffic has not ended'),
      );

    const [bandwidth, latency, frequency] = Object.keys(signals).map((name) => signal(name));
    let shown: number[] = [];
    system.changed = () => {
      if (!bandwidth.heard) return;
      const [before, now] = [
        shown,
        (shown = [books.bandwidth, books.draw.latency, books.draw.frequency]),
      ];
      [bandwidth, latency, frequency].forEach(
        (each, at) => now[at] !== before[at] && each.set(now[at]),
      );
    };
    let before: MemoryReading | undefined;
    sim.afterWarmup(() => (before = books.read()));
    context.report(() => metricsOf(system, sim.now, before));
    context.onEnd(() => {
      if (memory.syntheticLoad() > 1)
        warn(
          `the traffic is more than the ${formatQuantity(memory.saturation, 'B/s')} that the memory sustains. The rest is turned away, and the latency is that of full queues.`,
        );
      if (!settings.traffic && books.read().readBytes === 0)
        warn('nothing accessed the memory. Give the phases l2Misses, or give the memory traffic.');
    });
    return {
      sensor: {
        get levels() {
          return memory.dataSheet();
        },
        get level() {
          return memory.level;
        },
        get bandwidth() {
          return books.bandwidth;
        },
        get line() {
          return contention?.line;
        },
        read: () => books.read(),
        delayed: (core: number) => indexInto(contention?.users ?? [], core, 'core').lostTime(),
      },
      clock: { setLevel: (level: number) => system.setLevel(level) },
      main: system,
    };
  },
});
