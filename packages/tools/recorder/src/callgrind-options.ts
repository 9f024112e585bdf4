import { log2, pow, quantity, z } from '@wattloom/kernel';

/** The bytes of a cache line. */
export const LINE = 64;

/** Callgrind needs a power of two of sets, so a size such as 48 KiB needs more ways than the usual ones. */
function cache(size: string, usualWays: number, noun: string) {
  const setsOf = (bytes: number, ways: number) => log2(bytes / LINE / ways);
  return z
    .object({
      size: quantity('B', size, { max: 2 ** 30 }).describe(
        `The size of ${noun}. With method=measured, it defaults to the host's`,
      ),
      ways: z
        .int()
        .min(1)
        .max(256)
        .optional()
        .describe(
          `Its associativity. Defaults to the first from ${usualWays} up that fits the size`,
        ),
    })
    .transform((each) => ({
      ...each,
      ways:
        each.ways ?? Math.ceil(each.size / LINE / pow(2, Math.floor(setsOf(each.size, usualWays)))),
    }))
    .refine(
      (each) => setsOf(each.size, each.ways) >= 1 && Number.isInteger(setsOf(each.size, each.ways)),
      {
        path: ['size'],
        error: `must be its ways times ${LINE} B times a power of two, such as 32 KiB with 8 ways or 48 KiB with 12`,
      },
    )
    .prefault({});
}

export const callgrindOptions = z.object({
  l1i: cache('32 KiB', 8, 'the instruction cache').describe('The instruction cache'),
  l1d: cache('32 KiB', 8, 'the data cache').describe('The data cache'),
  l2: cache('1 MiB', 16, 'the last cache').describe('The last cache'),
  interval: z
    .int()
    .min(100_000)
    .default(500_000)
    .describe(
      'The basic blocks between two samples, over all threads. With method=measured, the default is four times as many',
    ),
});

export type Caches = Omit<z.output<typeof callgrindOptions>, 'interval'>;
