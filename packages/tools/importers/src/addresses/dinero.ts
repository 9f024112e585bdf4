import { ACCESS, AddressFile } from '@wattloom/contracts';
import { defineImporter, z } from '@wattloom/kernel';
import { checkedTrace, fetches, others } from './batches.js';
import { REFUSED, SKIPPED, textBatches } from './text-trace.js';

/** The extended format's letters, in the order of the traditional one's digits. */
const LETTERS = 'rwimcv';

export const dinero = defineImporter({
  name: 'dinero',
  description: 'a Dinero address trace, traditional or extended',
  kind: AddressFile,
  options: z.object({ fetches, others }),
  recognises: (source) =>
    /^[ \t]*([0-5]|[rwimcv][ \t]+(0x)?[\da-f]+)[ \t]+(0x)?[\da-f]+(\s|$)/im.test(source.head()),
  read(source, options) {
    const flush = options.others === 'skip' ? SKIPPED : REFUSED;
    const fetch = options.fetches ? ACCESS.fetch : SKIPPED;
    // Dinero treats a miscellaneous access as a read.
    const kinds = [ACCESS.read, ACCESS.write, fetch, ACCESS.read, flush, flush];
    const labels = Object.fromEntries(
      kinds.flatMap((kind, digit) => [
        [digit, { kind }],
        [LETTERS[digit], { kind, radix: 16 }],
      ]),
    );
    const dialect = { labels, remarks: true, ignored: /^#/, example: '0 7ffe1a40' };
    return checkedTrace(source, () => textBatches(source, dialect));
  },
});
