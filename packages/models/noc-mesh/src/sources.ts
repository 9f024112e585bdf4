import type { Flow } from '@wattloom/contracts';
import { fromSeconds, log1p, SECOND, type Random } from '@wattloom/kernel';
import type { Fabric } from './fidelity.js';

export type Send = (from: number, to: number, flits: number, traced: boolean) => void;

/** Creates packets one after another. It knows when the next one is due, so waiting costs nothing. */
export interface Source {
  /** The cycle of the next packet, or infinity. */
  due(): number;
  emit(send: Send): void;
}

/** The first cycle at or after a time. A time is rounded to a picosecond, so allow for half of one. */
export const cycleFrom = ({ supply }: Fabric, time: number): number =>
  Math.max(0, Math.ceil(supply.cycleAt(time - 0.5)));

/** Each tile tosses a coin in each cycle. The tosses between two packets are skipped at once. */
export function patternSource({ demand: { pattern }, random }: Fabric): Source | undefined {
  if (!pattern) return undefined;
  const { chance, flits, spread, targets } = pattern;
  const own = random.fork('pattern');
  const tiles = targets.length;
  const meanGap = -1 / log1p(-chance);
  const pick = (count: number) => Math.floor(own.uniform() * count);
  let toss = Math.floor(own.exponential(meanGap));
  return {
    due: () => Math.floor(toss / tiles),
    emit(send) {
      const from = toss % tiles;
      const anywhere = spread === 1 || own.uniform() < spread;
      send(from, anywhere ? pick(tiles) : targets[from][pick(targets[from].length)], flits, false);
      toss += 1 + Math.floor(own.exponential(meanGap));
    },
  };
}

export function traceSource(fabric: Fabric): Source | undefined {
  if (!fabric.demand.trace) return undefined;
  const { packets, unit } = fabric.demand.trace;
  let next = 0;
  return {
    due() {
      if (next === packets.length) return Infinity;
      const { at } = packets[next];
      return unit === 'cycles' ? Math.ceil(at) : cycleFrom(fabric, fromSeconds(at));
    },
    emit(send) {
      const { from, to, flits = fabric.packetFlits } = packets[next++];
      send(from, to, flits, true);
    },
  };
}

/** A client's flows as one Poisson process. A fractional length is a mix of the two nearest. */
export function flowSource(fabric: Fabric, offered: readonly Flow[], random: Random): Source {
  let rate = 0;
  const flows = offered.map((flow) => ({ ...flow, upTo: (rate += flow.packetsPerSecond) }));
  const gap = () => (rate > 0 ? random.exponential(SECOND / rate) : Infinity);
  let time = fabric.sim.now + gap();
  return {
    due: () => cycleFrom(fabric, time),
    emit(send) {
      const drawn = random.uniform(0, rate);
      let [low, high] = [0, flows.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (flows[middle].upTo > drawn) high = middle;
        else low = middle + 1;
      }
      const { from, to, flits } = flows[low];
      send(from, to, Math.floor(flits + random.uniform()), false);
      time += gap();
    },
  };
}
