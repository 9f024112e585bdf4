import { entryOf } from '../entry-of.js';
import type { Entry } from '../native/log.js';
import type { Follower, Image, Point, Strand } from './strand.js';

/** A read or a write, and the bytes that have gone that way through its channel when it ends. */
interface Transfer {
  readonly point: Point;
  readonly bytes: number;
}

/** The first of some transfers that reaches a byte. */
function reaching(transfers: readonly Transfer[], bytes: number): Transfer | undefined {
  let [low, high] = [0, transfers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (transfers[middle].bytes < bytes) low = middle + 1;
    else high = middle;
  }
  return transfers.at(low);
}

/**
 * Pipes and pairs of sockets. A read follows the write of its last byte, and a write to a pipe ends
 * when a read has made room for it. The end of the data follows the writers' closing.
 */
export class Channels {
  private readonly channels = new Map<
    number,
    { reads: Transfer[]; writes: Transfer[]; closings: Map<Image, Point> }
  >();
  private readonly peers = new Map<number, number>();
  /** The closings of the channels that each process wrote to, which its exit adds to. */
  private readonly written = new Map<Image, Set<Map<Image, Point>>>();
  private readonly lastWrite = new Map<Strand, number>();
  private readonly lacksRoom: (Transfer & { readonly reads: readonly Transfer[] })[] = [];

  readonly follower: Follower = {
    pair: ({ object, argument }) => this.peers.set(object, argument).set(argument, object),
    write: (entry, strand) => {
      const { writes, closings } = this.fedBy(entry);
      closings.delete(strand.image);
      entryOf(this.written, strand.image, () => new Set()).add(closings);
      this.lastWrite.set(strand, this.append(writes, entry, strand.point()));
    },
    wrote: (entry, strand) => {
      const bytes = (this.lastWrite.get(strand) ?? 0) - entry.argument;
      const { reads } = this.fedBy(entry);
      if (bytes > 0) this.lacksRoom.push({ reads, bytes, point: strand.point() });
    },
    close: (entry, strand) => this.fedBy(entry).closings.set(strand.image, strand.point()),
    exit: (_, strand) => {
      for (const closings of this.written.get(strand.image) ?? [])
        entryOf(closings, strand.image, () => strand.point());
    },
    read: (entry, strand) => {
      const { reads, writes, closings } = this.channelOf(entry.object);
      const point = strand.point();
      const write = reaching(writes, this.append(reads, entry, point));
      if (entry.argument > 0) point.after = write ? [write.point] : [];
      else point.after = [...closings.values(), ...writes.slice(-1).map((last) => last.point)];
    },
    finish: () => {
      for (const { reads, bytes, point } of this.lacksRoom)
        point.after = [reaching(reads, bytes)?.point ?? []].flat();
    },
  };

  /** Whether both ends are the program's own. */
  isInner(channel: number): boolean {
    const { reads, writes, closings } = this.channelOf(channel);
    return this.peers.has(channel) || (reads.length > 0 && writes.length + closings.size > 0);
  }

  private channelOf(number: number) {
    return entryOf(this.channels, number, () => ({ reads: [], writes: [], closings: new Map() }));
  }

  private fedBy({ object }: Entry) {
    return this.channelOf(this.peers.get(object) ?? object);
  }

  private append(transfers: Transfer[], { argument }: Entry, point: Point): number {
    const bytes = (transfers.at(-1)?.bytes ?? 0) + argument;
    transfers.push({ point, bytes });
    return bytes;
  }
}
