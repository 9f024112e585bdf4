import { entryOf } from '../entry-of.js';
import type { Course } from '../order/follow.js';

/** Code is told apart in steps of this many bytes. */
const GRAIN = 32;

/** The loader knows a library as libz.so.1 and callgrind as libz.so.1.2.13. The log keeps 32 bytes. */
const stemOf = (file: string): string => file.replace(/.*\//, '').split('.')[0].slice(0, 32);

/** The code addresses at which timer ticks sampled working threads, numbered from 1. Place 0 is all other code. */
export class Places {
  /** How many ticks came at each place. */
  readonly ticks = [0];
  private readonly files = new Map<string, Map<number, number>>();

  constructor(samples: Course['samples']) {
    for (const { image, address } of samples) {
      const [file] = image.code
        .filter(({ object: bias, argument: end }) => bias <= address && address < end)
        .sort((a, b) => a.argument - b.argument);
      const place = file
        ? entryOf(
            entryOf(this.files, stemOf(file.text ?? ''), () => new Map<number, number>()),
            Math.floor((address - file.object) / GRAIN),
            () => this.ticks.push(0) - 1,
          )
        : 0;
      this.ticks[place]++;
    }
  }

  /** Gives the place of each address of a file. */
  in(file: string): (address: number) => number {
    const places = this.files.get(stemOf(file));
    return (address) => places?.get(Math.floor(address / GRAIN)) ?? 0;
  }
}
