import { ProgramFile } from '@wattloom/contracts';
import {
  defineImporter,
  END_OF_TIME,
  formatQuantity,
  formatTime,
  fromSeconds,
  quantity,
  sum,
  z,
} from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { hertz, noNotes } from '../../files/notes.js';
import { ASSUMED_ACTIVITY } from '../activity.js';
import { clockOf } from '../clock.js';
import { doubtsOf } from '../doubts.js';
import { fixedShareOf } from '../hotsniper/caches.js';
import { placementOf } from '../hotsniper/placement.js';
import { perCoreSetting, readConfig, type Config } from '../hotsniper/sim-files.js';
import { programsOption } from '../programs.js';
import type { Interval } from '../timeline.js';
import { threadsOf } from '../waiting.js';
import { clockTracker } from './clocks.js';
import { readSnapshots, regionOf, timeOf, type Snapshot } from './snapshots.js';
import { FEMTOSECOND, growthOf, totalOf, workOf } from './work.js';

const DATABASE = 'sim.stats.sqlite3';

const options = z.object({
  frequency: quantity('Hz')
    .optional()
    .describe("The cores' clock, in place of that in the statistics or in sim.cfg"),
  programs: programsOption,
});

function intervalsOf(region: readonly Snapshot[], cores: number, config: Config, given?: number) {
  const notes = noNotes();
  const configured = perCoreSetting(config, 'perf_model/core/frequency', cores);
  const clocks = clockTracker(
    given,
    configured.map((gigahertz) => gigahertz * 1e9),
  );
  const fixedShare = fixedShareOf(config);
  const worked = configured.map(() => 0);
  const intervals = region.slice(1).map((to, index): Interval => {
    const length = (timeOf(to) - timeOf(region[index])) * FEMTOSECOND;
    const work = configured.map((_, core) => {
      const growth = growthOf(region[index], to, core);
      const own = workOf(growth, length, clocks.clockIn(growth, core), fixedShare);
      worked[core] += (own?.busy ?? 0) * length;
      return own && { ...own, busy: Math.min(1, own.busy) };
    });
    return { duration: fromSeconds(length), work };
  });
  clocks.explain(notes);
  const [first, last] = [region[0], region[region.length - 1]];
  const seconds = (timeOf(last) - timeOf(first)) * FEMTOSECOND;
  const longest = Math.max(...worked);
  if (longest > 1.05 * seconds)
    notes.warnings.push(
      `The CPI stack of core ${worked.indexOf(longest)} holds ${formatQuantity(longest, 's', 3)}, but the run took ${formatQuantity(seconds, 's', 3)}.`,
    );
  const forwarded =
    Math.max(
      ...configured.map((_, core) => totalOf(growthOf(first, last, core), /cpifastforward/)),
    ) * FEMTOSECOND;
  if (forwarded > 0.01 * seconds)
    notes.assumed.push(
      `${formatQuantity(forwarded, 's', 3)} of fast-forwarding have no CPI stack, and are idle time.`,
    );
  return { intervals, notes, hasClock: clocks.isKnown() };
}

export const sniper = defineImporter({
  name: 'sniper',
  description: `Sniper's ${DATABASE}, or the folder that holds it`,
  kind: ProgramFile,
  options,
  recognises: (source) =>
    source.child(DATABASE) !== undefined ||
    String.fromCharCode(...source.magic().subarray(0, 15)) === 'SQLite format 3',
  async read(source, { frequency, programs }) {
    const file = source.child(DATABASE) ?? source;
    const refuse = (fault: string) => faultIn(file, undefined, fault);
    const { snapshots, cores } = await readSnapshots(file);
    const config = readConfig(file.sibling('sim.cfg'));
    const { intervals, notes, hasClock } = intervalsOf(
      regionOf(snapshots),
      cores,
      config,
      frequency,
    );
    const time = sum(intervals.map(({ duration }) => duration));
    if (!(time > 0) || !intervals.some(({ work }) => work.some(Boolean)))
      throw refuse('no instruction is simulated between its snapshots, so there is no workload.');
    if (time > END_OF_TIME)
      throw refuse('it covers more than 9,007 s, the longest time that can be simulated.');
    const placement = placementOf(config, intervals, cores, programs, 1);
    const clock = clockOf(intervals);
    return {
      data: {
        name: source.name.replace(/(\.stats)?\.sqlite3?$/i, ''),
        origin: 'imported' as const,
        source: "Imported from Sniper's statistics.",
        threads: threadsOf(intervals, cores, placement.programs),
      },
      clock: hasClock ? clock : undefined,
      found: [
        `${cores} cores over ${formatTime(time)}, in ${intervals.length} intervals, at ${hertz(clock)}.`,
      ],
      assumed: [...notes.assumed, ASSUMED_ACTIVITY, ...placement.assumed],
      warnings: [
        ...notes.warnings,
        ...placement.warnings,
        ...doubtsOf(file, intervals, { isStated: true }),
      ],
    };
  },
});
