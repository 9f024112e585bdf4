import { sum } from '@wattloom/kernel';
import { entryOf } from '../entry-of.js';
import type { Entry } from '../native/log.js';
import type { Doubts } from './doubts.js';
import type { Follower, Strand } from './strand.js';

/** Bytes around a place at which a thread was seen to spin that count as the same loop. */
const LOOP = 12;
/** Two ticks can come with no work between them, so a loop spins only if this share of its ticks say so. */
const USUALLY = 0.3;
/** Spinning gets a warning from this share of the work on. */
const MUCH_SPINNING = 0.02;
/** So does a thread that is blocked for unknown reasons for this long, and for this share of its life. */
const LONG = 10e6;
const MUCH_BLOCKING = 0.3;
/** Runtimes that schedule their own work, by the start of their file's name. */
const RUNTIMES = { libomp: "LLVM's OpenMP", libiomp: "Intel's OpenMP", libtbb: 'oneTBB' };

/** Waits that no followed call accounts for: loops that spin, and time that a thread was blocked. */
export class Unexplained {
  private readonly loops = new Set<number>();
  private readonly lives = new Map<Strand, { from: number; to: number; blocked: number }>();
  /** The work of all threads until each time that some was logged. */
  private readonly walls: number[] = [];
  private readonly totals: number[] = [];
  private spun = 0;

  constructor(
    entries: readonly Entry[],
    private readonly doubts: Doubts,
  ) {
    const ticks = new Map<number, { all: number; spinning: number }>();
    for (const { kind, flag, object } of entries) {
      if (kind !== 'tick') continue;
      const place = entryOf(ticks, object, () => ({ all: 0, spinning: 0 }));
      place.all++;
      place.spinning += Number(flag);
    }
    for (const [address, { spinning }] of ticks) {
      if (spinning === 0) continue;
      const loop = Array.from({ length: 2 * LOOP + 1 }, (_, index) => address - LOOP + index);
      const count = (which: 'all' | 'spinning') =>
        sum(loop.map((at) => ticks.get(at)?.[which] ?? 0));
      if (count('spinning') >= USUALLY * count('all')) for (const at of loop) this.loops.add(at);
    }
  }

  readonly follower: Follower = {
    blocked: ({ argument: time, flag: alone, since }, strand) => {
      const before = this.walls.findLastIndex((wall) => wall <= since);
      const meanwhile = this.total - (this.totals[before] ?? 0);
      const life = this.lives.get(strand);
      // With little else going on, it waited for a disk or the like.
      if (alone && meanwhile < time / 2) strand.add('sleep', time);
      else if (life) life.blocked += time;
    },
    code: ({ text = '' }) => {
      for (const [file, name] of Object.entries(RUNTIMES))
        if (text.startsWith(file)) this.doubts.construct(name);
    },
    finish: () => {
      if (this.spun > MUCH_SPINNING * this.total) this.doubts.construct('busy waits');
      for (const { from, to, blocked } of this.lives.values())
        if (blocked > LONG && blocked > MUCH_BLOCKING * (to - from))
          this.doubts.construct('waits in unknown calls, such as raw futexes or file locks');
    },
  };

  spins({ kind, object }: Entry): boolean {
    return kind === 'tick' && this.loops.has(object);
  }

  /** The part of the time before a record that was work. A tick in a spin loop makes all of it spinning. */
  realWork(entry: Entry, strand: Strand, time: number): number {
    const { wall } = entry;
    entryOf(this.lives, strand, () => ({ from: wall, to: wall, blocked: 0 })).to = wall;
    if (this.spins(entry)) {
      this.spun += time;
      return 0;
    }
    // What a thread did around its own blocking says nothing of the others.
    if (time > 0 && entry.kind !== 'blocked') {
      this.totals.push(this.total + time);
      this.walls.push(wall);
    }
    return time;
  }

  private get total(): number {
    return this.totals.at(-1) ?? 0;
  }
}
