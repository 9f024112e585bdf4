import fs from 'node:fs';
import { RunError } from '@wattloom/kernel';

/** In the order of native/preload/log.h, which says what each holds. */
// prettier-ignore
export const KINDS = [
  'none', 'image', 'program', 'code', 'begin', 'end', 'create', 'spawn', 'join', 'reap', 'exit',
  'tail', 'lock', 'unlock', 'signal', 'wait', 'wake', 'semaphore', 'post', 'take', 'barrier',
  'meet', 'share', 'release', 'acquire', 'write', 'wrote', 'read', 'close', 'pair', 'nudge',
  'awoken', 'sleep', 'blocked', 'tick', 'yields', 'counts', 'anchor', 'dynamic', 'unfollowed',
] as const;

export type Kind = (typeof KINDS)[number];

/** One record of the log. Times are in nanoseconds. */
export interface Entry {
  readonly kind: Kind;
  /** The flag of value 1, whose meaning depends on the kind. */
  readonly flag: boolean;
  readonly bySignal: boolean;
  readonly thread: number;
  readonly object: number;
  readonly argument: number;
  readonly wall: number;
  /** The thread's work, CPU clock and ideal time so far. They are 0 beside a text or counts. */
  readonly work: number;
  readonly cpu: number;
  readonly ideal: number;
  readonly since: number;
  readonly text?: string;
  readonly counts?: readonly number[];
}

/** What the library is told through the log's header. */
export interface Settings {
  /** Seconds. */
  readonly lead: number;
  readonly counters: boolean;
  readonly counting: boolean;
}

const RECORD = 64;
const BLOCK = 64 * RECORD;
const MOST_BLOCKS = 2 ** 16;
const WITH_TEXT: readonly Kind[] = ['program', 'code', 'unfollowed'];

/** The file is sparse. It stays within half of the free space, since a full disk would crash the program that maps it. */
export function createLog(file: string, { lead, counters, counting }: Settings): void {
  fs.writeFileSync(file, '');
  const { bavail, bsize } = fs.statfsSync(file);
  const capacity = Math.min(MOST_BLOCKS, Math.floor((bavail * bsize) / 2 / BLOCK));
  const header = [capacity, 0, 0, 0, Math.round(lead * 1e9), Number(counters), Number(counting)];
  fs.writeFileSync(file, BigUint64Array.from(header, BigInt));
  fs.truncateSync(file, Math.max(1, capacity) * BLOCK);
}

function entryAt(bytes: Buffer, start: number): Entry {
  const word = (index: number) =>
    bytes.readUInt32LE(start + 8 * index) + bytes.readUInt32LE(start + 8 * index + 4) * 2 ** 32;
  const kind = KINDS[bytes[start]];
  const timed = kind !== 'counts' && !WITH_TEXT.includes(kind);
  const entry = {
    kind,
    flag: (bytes[start + 2] & 1) > 0,
    bySignal: (bytes[start + 2] & 2) > 0,
    thread: bytes.readUInt32LE(start + 4),
    object: word(1),
    argument: word(2),
    wall: word(3),
    work: timed ? word(4) : 0,
    cpu: timed ? word(5) : 0,
    ideal: timed ? word(6) : 0,
    since: timed ? word(7) : 0,
  };
  if (timed) return entry;
  return kind === 'counts'
    ? { ...entry, counts: [4, 5, 6, 7].map(word) }
    : { ...entry, text: bytes.toString('utf8', start + 32, start + RECORD).split('\0')[0] };
}

/** Every record, in the order of the wall clock. */
export function readLog(file: string): Entry[] {
  const descriptor = fs.openSync(file, 'r');
  try {
    const bytes = Buffer.alloc(BLOCK);
    fs.readSync(descriptor, bytes);
    const [capacity, blocks] = [0, 8].map((start) => Number(bytes.readBigUInt64LE(start)));
    if (blocks >= capacity)
      throw new RunError(
        capacity < MOST_BLOCKS
          ? 'the folder for temporary files is too full for the recording. Set TMPDIR to another.'
          : `the program synchronised more than ${Math.floor((MOST_BLOCKS * BLOCK) / RECORD / 1e6)} million times or made over ${MOST_BLOCKS - 1} threads, which is more than a recording can follow. Give it a smaller input.`,
      );
    const entries: Entry[] = [];
    for (let block = 0; block < blocks; block++) {
      fs.readSync(descriptor, bytes);
      for (let start = 0; start < BLOCK; start += RECORD)
        if (bytes[start] > 0 && bytes[start] < KINDS.length) entries.push(entryAt(bytes, start));
    }
    return entries.sort((a, b) => a.wall - b.wall);
  } finally {
    fs.closeSync(descriptor);
  }
}
