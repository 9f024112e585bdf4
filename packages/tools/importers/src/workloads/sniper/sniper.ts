import { cpiStack, ProgramFile, totalCpi, type CpiStack } from '@wattloom/contracts';
import {
  defineImporter,
  END_OF_TIME,
  formatTime,
  fromSeconds,
  quantity,
  z,
} from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { decimal, sum } from '../../files/numbers.js';
import { activityOf, ASSUMED_ACTIVITY } from '../activity.js';
import { clockOf } from '../clock.js';
import { readConfig } from '../hotsniper/sim-files.js';
import type { Work } from '../timeline.js';
import { threadsOf } from '../waiting.js';
import { readSnapshots, regionOf, timeOf, type Snapshot } from './snapshots.js';

const DATABASE = 'sim.stats.sqlite3';
const FEMTOSECOND = 1e-15;
/** That of Sniper's usual configuration, gainestown. */
const USUAL_CLOCK = 2.66e9;

type Cause = keyof CpiStack | 'memory' | 'waiting';

const CAUSES: readonly (readonly [RegExp, Cause])[] = [
  [/^(sync|starttime|recv|fastforward)/, 'waiting'],
  [/^base/, 'base'],
  [/^(rsfull|serialization|longlatency|smt)/, 'dependency'],
  [/^branch/, 'branch'],
  [/dram|remote|nuca/, 'memory'],
  [/cache|tlb|memaccess/, 'cache'],
];

function causeOf(timer: string, config: ReadonlyMap<string, string>): Cause {
  const level = /cachel([234])/.exec(timer)?.[1];
  const domain =
    level &&
    (config.get(`perf_model/l${level}_cache/dvfs_domain`) ?? (level === '2' ? 'core' : 'global'));
  return domain === 'global'
    ? 'memory'
    : (CAUSES.find(([pattern]) => pattern.test(timer))?.[1] ?? 'other');
}

function workOf(
  from: Snapshot,
  to: Snapshot,
  core: number,
  frequency: number,
  config: ReadonlyMap<string, string>,
): Work | undefined {
  const grown = (name: string) =>
    Math.max(0, (to.get(name)?.get(core) ?? 0) - (from.get(name)?.get(core) ?? 0));
  const counted = 'performance_model.instruction_count';
  const instructions = grown(to.has(counted) ? counted : 'core.instructions');
  if (instructions === 0) return undefined;
  const seconds = { ...cpiStack({}), memory: 0, waiting: 0 };
  for (const name of to.keys()) {
    const timer = /\.cpi(.*)/.exec(name)?.[1];
    if (timer) seconds[causeOf(timer, config)] += grown(name) * FEMTOSECOND;
  }
  if (totalCpi(seconds) === 0) {
    const active =
      grown('performance_model.elapsed_time') - grown('performance_model.idle_elapsed_time');
    seconds.other = Math.max(active * FEMTOSECOND - seconds.memory, 1 / frequency);
  }
  const cycles = (time: number) => (time * frequency) / instructions;
  const misses = (cache: string) =>
    (grown(`${cache}.load-misses`) + grown(`${cache}.store-misses`)) / instructions;
  const busy = totalCpi(seconds) + seconds.memory;
  const phase = {
    kind: 'phase' as const,
    instructions,
    cpi: {
      base: cycles(seconds.base),
      dependency: cycles(seconds.dependency),
      branch: cycles(seconds.branch),
      cache: cycles(seconds.cache),
      other: cycles(seconds.other),
    },
    memoryTime: seconds.memory / instructions,
    l1Misses: Math.max(misses('l1-d') + misses('l1-i'), misses('l2')),
    l2Misses: misses('l2'),
    activity: activityOf(1 / cycles(busy)),
  };
  return {
    phase,
    busy: Math.min(1, busy / ((timeOf(to) - timeOf(from)) * FEMTOSECOND)),
    frequency,
  };
}

export const sniper = defineImporter({
  name: 'sniper',
  description: `Sniper's ${DATABASE}, or the folder that holds it`,
  kind: ProgramFile,
  options: z.object({
    frequency: quantity('Hz').optional().describe("The cores' clock, in place of that in sim.cfg"),
  }),
  recognises: (source) =>
    source.child(DATABASE) !== undefined ||
    String.fromCharCode(...source.magic().subarray(0, 15)) === 'SQLite format 3',
  async read(source, { frequency }) {
    const file = source.child(DATABASE) ?? source;
    const { snapshots, cores } = await readSnapshots(file);
    const config = readConfig(file.sibling('sim.cfg'));
    const clocks = (config.get('perf_model/core/frequency') ?? '')
      .split(',')
      .map((field) => Math.max(0, decimal(field.trim()) ?? 0) * 1e9);
    const region = regionOf(snapshots);
    const intervals = region.slice(1).map((to, index) => ({
      duration: fromSeconds((timeOf(to) - timeOf(region[index])) * FEMTOSECOND),
      work: Array.from({ length: cores }, (_, core) =>
        workOf(
          region[index],
          to,
          core,
          frequency ?? (clocks[core] || clocks[0] || USUAL_CLOCK),
          config,
        ),
      ),
    }));
    const time = sum(intervals.map(({ duration }) => duration));
    if (!(time > 0) || !intervals.some(({ work }) => work.some(Boolean)))
      throw faultIn(
        file,
        undefined,
        'no instruction is simulated between its snapshots, so there is no workload.',
      );
    if (time > END_OF_TIME)
      throw faultIn(
        file,
        undefined,
        'it covers more than 9,007 s, the longest time that can be simulated.',
      );
    const known = frequency !== undefined || clocks[0] > 0;
    return {
      data: {
        name: source.name.replace(/(\.stats)?\.sqlite3?$/i, ''),
        origin: 'imported' as const,
        source: "Imported from Sniper's statistics.",
        threads: threadsOf(intervals, cores),
      },
      clock: known ? clockOf(intervals) : undefined,
      found: [`${cores} cores over ${formatTime(time)}, in ${intervals.length} intervals.`],
      assumed: [
        known
          ? 'The clock did not change during the run: the statistics do not record it.'
          : 'Without sim.cfg beside it, the clock is taken to be 2.66 GHz. Set frequency if it was not.',
        ASSUMED_ACTIVITY,
        ...(cores > 1
          ? ['Each core is one thread. Who waited for whom is inferred from when each one worked.']
          : []),
      ],
    };
  },
});
