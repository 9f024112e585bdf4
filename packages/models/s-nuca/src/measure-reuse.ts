import { ACCESS, type AddressTrace } from '@wattloom/contracts';
import { log2 } from '@wattloom/kernel';
import { BATCH, FileLines, LineBatch, mix } from './lines.js';
import type { Reuse } from './reuse.js';

const MAX_WATCHED = 2 ** 16;
const BINS_PER_DOUBLING = 3;

/**
 * A trace's reuse, from the times between accesses to the same line. Whenever too many lines are
 * watched, half of them are dropped by their hash, so memory is bounded. The trace is read as a
 * circle: a line's last access is followed by its first. It stops after `limit` accesses.
 */
export function measureReuse(
  trace: AddressTrace,
  lineSize: number,
  limit = Infinity,
): { reuse: Reuse; accesses: number } {
  const [stream, batch] = [new FileLines(trace, lineSize, false), new LineBatch()];
  const watched = new Map<number, { hash: number; first: number; last: number }>();
  const bins = new Map<number, { count: number; times: number }>();
  let [now, writes, oneIn] = [0, 0, 1];

  function note(time: number): void {
    const index = Math.floor(log2(time) * BINS_PER_DOUBLING);
    const bin = bins.get(index) ?? { count: 0, times: 0 };
    bin.count += oneIn;
    bin.times += oneIn * time;
    bins.set(index, bin);
  }

  for (let count; (count = stream.fill(batch, Math.min(BATCH, limit - now))) > 0;) {
    for (let at = 0; at < count; at++, now++) {
      if (batch.kinds[at] === ACCESS.write) writes++;
      const upper = mix(batch.high[at]);
      const hash = mix(batch.low[at] ^ upper) >>> 0;
      if (hash % oneIn !== 0) continue;
      const key = (upper >>> 11) * 2 ** 32 + hash;
      const line = watched.get(key);
      if (line) {
        note(now - line.last);
        line.last = now;
      } else watched.set(key, { hash, first: now, last: now });
      if (watched.size <= MAX_WATCHED) continue;
      oneIn *= 2;
      for (const [other, { hash }] of watched) if (hash % oneIn !== 0) watched.delete(other);
    }
  }
  stream.close();
  for (const { first, last } of watched.values()) note(now - last + first);

  // A sample errs most in the few lines that take most accesses, so the shortest times absorb it.
  let rest = 1;
  const sets = [...bins]
    .sort(([a], [b]) => b - a)
    .map(([, { count, times }], rank) => {
      const share = rank === bins.size - 1 ? rest : Math.min(rest, count / now);
      rest -= share;
      return { share, lines: (share * times) / count, cyclic: true };
    })
    .filter(({ share }) => share > 0);
  return { reuse: { sets, writes: writes / Math.max(1, now) }, accesses: now };
}
