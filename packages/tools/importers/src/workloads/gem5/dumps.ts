import type { Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { numberAt } from '../../files/numbers.js';
import { numberedLines } from '../../files/source.js';

/**
 * The statistics of one interval that the importer uses. Names are in lower case without
 * underscores, which makes old and new ones alike: `overall_misses` and `overallMisses`.
 */
export type Dump = ReadonlyMap<string, number>;

export const BEGIN = /^-+ *Begin Simulation Statistics/im;
const END = /^-+ *End Simulation Statistics/i;

// A large file is mostly other lines, so those are dropped before they are taken apart.
const CANDIDATE = /^\S*(tick|freq|insts|cycles|clock|fraction|misses|latency|acclat|vmexits)/i;
const USED =
  /^(simticks|finaltick|simfreq|siminsts)$|\.(committedinsts(::total)?|numinsts|numcycles|idlecycles|numvmexits|clock|notidlefraction|totmemacclat|(mdemand|demand)misses)$|\.overall(misses|misslatency|mshrmisses|mshrmisslatency)::/;
const GAUGES = /^(finaltick|simfreq|siminsts)$|\.clock$/;

/** A name as a dump has it. `switch_cpus_1` is the third model of a core, and not core 1 of `switch_cpus`. */
export const plainName = (written: string): string =>
  written.toLowerCase().replaceAll('switch_cpus_1', 'switchcpus-').replaceAll('_', '');

/** The object that a statistic belongs to. */
export const pathOf = (name: string): string => name.slice(0, name.lastIndexOf('.'));

/** The tick at which a dump's counts begin. */
export const startOf = (dump: Dump): number =>
  (dump.get('finaltick') ?? NaN) - (dump.get('simticks') ?? 0);

/** Without a reset between two dumps, the second holds the first too. */
function sincePrevious(dump: Dump, previous: Dump | undefined): Dump {
  const [ticks, earlier] = [dump.get('simticks') ?? 0, previous?.get('simticks') ?? 0];
  if (!previous || startOf(dump) !== startOf(previous)) return dump;
  return new Map(
    [...dump].map(([name, value]) => {
      const before = previous.get(name) ?? 0;
      if (GAUGES.test(name)) return [name, value];
      return [
        name,
        Math.max(
          0,
          name.endsWith('fraction')
            ? (value * ticks - before * earlier) / (ticks - earlier || 1)
            : value - before,
        ),
      ];
    }),
  );
}

/** Streams the dumps of a `stats.txt`, each as the counts of its own interval. `spellings` gets each CPU's name as written. */
export function* readDumps(
  source: Source,
  spellings: Map<string, string>,
): Generator<{ dump: Dump; line: number }> {
  let previous: Dump | undefined;
  let open: { dump: Map<string, number>; line: number } | undefined;
  const unfinished = (line: number) =>
    faultIn(
      source,
      line,
      'the dump that begins here has no end, so the file is cut short. Remove that dump to use the ones before it.',
    );
  for (const { text, line } of numberedLines(source)) {
    if (!text.startsWith('-')) {
      if (!open || !CANDIDATE.test(text)) continue;
      const [written, value = ''] = text.split(/\s+/, 2);
      const name = plainName(written);
      if (!USED.test(name) || /^-?(nan|inf)$/i.test(value)) continue;
      if (name.endsWith('.numcycles')) spellings.set(pathOf(name), pathOf(written));
      open.dump.set(name, Math.max(0, numberAt(source, line, value)));
    } else if (BEGIN.test(text)) {
      if (open) throw unfinished(open.line);
      open = { dump: new Map(), line };
    } else if (open && END.test(text)) {
      if (!open.dump.has('simticks'))
        throw faultIn(source, open.line, 'this dump has no simTicks, so its length is unknown.');
      yield { dump: sincePrevious(open.dump, previous), line: open.line };
      [previous, open] = [open.dump, undefined];
    }
  }
  if (open) throw unfinished(open.line);
}
