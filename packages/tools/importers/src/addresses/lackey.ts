import { ACCESS, AddressFile } from '@wattloom/contracts';
import { defineImporter, z } from '@wattloom/kernel';
import { checkedTrace, fetches } from './batches.js';
import { MODIFY, SKIPPED, textBatches } from './text-trace.js';

export const lackey = defineImporter({
  name: 'lackey',
  description: "the output of Valgrind's lackey with --trace-mem=yes",
  kind: AddressFile,
  options: z.object({ fetches }),
  recognises: (source) =>
    /^[ \t]*[ILSM][ \t]+(0x)?[\da-f]+[ \t]*,[ \t]*\d|^==\d+== Lackey/im.test(source.head()),
  read(source, options) {
    const fetch = options.fetches ? ACCESS.fetch : SKIPPED;
    const kinds = { I: fetch, L: ACCESS.read, S: ACCESS.write, M: MODIFY };
    const dialect = {
      labels: Object.fromEntries(
        Object.entries(kinds).map(([label, kind]) => [label, { kind, radix: 10 }]),
      ),
      remarks: false,
      // Valgrind's own messages, and the superblocks of --trace-superblocks.
      ignored: /^(#|==.*==|--.*--|\*\*.*\*\*|SB\s)/,
      example: 'L 7ffe1a40,8',
    };
    return checkedTrace(source, () => textBatches(source, dialect));
  },
});
