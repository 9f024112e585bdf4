import type { Entry } from '../native/log.js';
import type { Channels } from './channels.js';
import type { Doubts } from './doubts.js';
import { objects, type Follower, type Piece, type Point, type Strand } from './strand.js';

interface Cause {
  readonly strand: Strand;
  readonly point: Point;
  readonly wall: number;
}

/** The latest of the causes that another thread gave during a wait. */
const causeDuring = ({ since }: Entry, strand: Strand, ...causes: (Cause | undefined)[]) =>
  causes
    .filter((cause) => cause !== undefined)
    .filter((cause) => cause.wall >= since && cause.strand !== strand)
    .sort((a, b) => b.wall - a.wall)
    .at(0)?.point;

const causeAt = ({ wall }: Entry, strand: Strand): Cause => ({
  strand,
  point: strand.point(),
  wall,
});

/**
 * Sleeps, and waits whose call does not say for whom. Such a wait follows the last thing that another
 * thread did to end one. If none did anything, it was for the world outside, and becomes a sleep.
 */
export function followBlocking(channels: Channels, doubts: Doubts): Follower {
  const futexAt = objects((): { cause?: Cause } => ({}));
  const latest: { signal?: Cause; message?: Cause; packet?: Cause } = {};
  const onChannels: { channel: number; sleep: Piece; point: Point; cause?: Point }[] = [];

  function awoken(entry: Entry, strand: Strand): void {
    const { object, argument: blocked, flag: onFutex, bySignal } = entry;
    if (object && !onFutex) {
      // Whether the channel's other end is the program's own shows only at the end.
      const sleep: Piece = { kind: 'sleep', time: blocked, held: strand.held };
      strand.items.push(sleep);
      const cause = causeDuring(entry, strand, latest.packet);
      onChannels.push({ channel: object, sleep, point: strand.point(), cause });
      return;
    }
    if (onFutex) doubts.construct('raw futexes');
    const cause = onFutex
      ? causeDuring(entry, strand, futexAt(strand, object).cause)
      : causeDuring(entry, strand, latest.signal, bySignal ? undefined : latest.message);
    if (cause) strand.point([cause]);
    else if (!onFutex) strand.add('sleep', blocked);
  }

  return {
    awoken,
    sleep: ({ argument }, strand) => strand.add('sleep', argument),
    unfollowed: ({ text = '' }) => doubts.construct(text),
    yields: () => doubts.construct('busy waits'),
    write(entry, strand) {
      latest.message = causeAt(entry, strand);
      if (entry.flag) latest.packet = latest.message;
    },
    exit: (entry, strand) => (latest.signal = causeAt(entry, strand)),
    nudge(entry, strand) {
      if (entry.flag) futexAt(strand, entry.object).cause = causeAt(entry, strand);
      else latest.signal = causeAt(entry, strand);
    },
    finish() {
      for (const { channel, sleep, point, cause } of onChannels) {
        const inner = channels.isInner(channel);
        if (inner || cause) sleep.time = 0;
        if (inner || !cause) continue;
        point.after.push(cause);
        doubts.construct('sockets between its own threads');
      }
    },
  };
}
