import { ArrivalsFile } from '@wattloom/contracts';
import { fromSeconds, input, InputError, z, type Random, type Time } from '@wattloom/kernel';

export const packetOptions = z.object({
  pattern: z
    .enum(['saturated', 'periodic', 'poisson', 'bursty'])
    .optional()
    .describe('How packets arrive. Defaults to saturated, or to poisson where there is a rate'),
  rate: z.number().positive().max(1e11).optional().describe('Packets a second, on average'),
  burst: z
    .number()
    .min(1)
    .default(8)
    .describe('The mean size of a burst, whose packets arrive at once'),
  trace: input(ArrivalsFile).optional().describe('A table of arrival times, in place of a pattern'),
  count: z
    .int()
    .min(1)
    .optional()
    .describe('How many packets arrive. Defaults to 10,000 where nothing else ends the run'),
  queue: z
    .int()
    .min(0)
    .default(64)
    .describe('How many packets can wait before the first stage. Further ones are dropped'),
});

export type PacketOptions = z.output<typeof packetOptions>;

function* drawn(gap: () => number): Generator<Time> {
  for (let seconds = 0; ; seconds += gap()) yield fromSeconds(seconds);
}

/** The arrival times, or nothing for a saturated source. */
export function arrivalsOf(
  { pattern, rate, burst, trace }: PacketOptions,
  random: Random,
): Iterator<Time> | undefined {
  if (trace) {
    if (pattern || rate)
      throw new InputError(
        'a trace gives the arrival times, so leave out the pattern and the rate.',
        ['packets', 'trace'],
      );
    return trace.data.map((seconds) => fromSeconds(seconds - trace.data[0])).values();
  }
  if (pattern === 'saturated' && rate)
    throw new InputError('a saturated source has no rate.', ['packets', 'rate']);
  if (pattern === 'saturated' || (!pattern && !rate)) return undefined;
  if (!rate)
    throw new InputError(`${pattern} arrivals need a rate, in packets a second.`, [
      'packets',
      'pattern',
    ]);
  if (pattern === 'periodic') return drawn(() => 1 / rate);
  const size = pattern === 'bursty' ? burst : 1;
  // Bursts of geometric size, which themselves arrive as a Poisson process.
  return drawn(() => (random.uniform() < 1 / size ? random.exponential(size / rate) : 0));
}
