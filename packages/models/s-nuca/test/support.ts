import { Simulation, use } from '@wattloom/kernel';
import { sNuca } from '@wattloom/s-nuca';

export const CYCLE = 0.2e-9;

/** A trace of `[address, kind, size]`, in batches of at most 100. */
export function traceOf(accesses) {
  function* batches() {
    for (let first = 0; first < accesses.length; first += 100) {
      const part = accesses.slice(first, first + 100);
      yield {
        low: Uint32Array.from(part, ([address]) => Number(BigInt(address) & 0xffffffffn)),
        high: Uint32Array.from(part, ([address]) => Number(BigInt(address) >> 32n)),
        kinds: Uint8Array.from(part, ([, kind = 0]) => kind),
        sizes: Uint16Array.from(part, ([, , size = 1]) => size),
      };
    }
  }
  return { name: 'trace', data: { length: accesses.length, batches } };
}

export const cacheWith = (options, duration = undefined, others = []) =>
  new Simulation({ duration, models: [use(sNuca, options), ...others] });

export const metricsOf = (...platform) => cacheWith(...platform).run().metrics;

export const expectNear = (measured, expected, tolerance) =>
  expect(Math.abs(measured / expected - 1)).toBeLessThanOrEqual(tolerance);
