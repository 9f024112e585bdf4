import {
  Cores,
  Dvfs,
  FrequencyScheduleFile,
  paceOf,
  type Domain,
  type ScheduleLine,
} from '@wattloom/contracts';
import { definePlugin, formatQuantity, input, optionError, share, z } from '@wattloom/kernel';
import { lineByProgress, lineByTime } from './position.js';

/** How many times a core's progress is read during a line of median length. */
const LOOKS = 10;

const options = z.object({
  schedule: input(FrequencyScheduleFile).describe(
    'A HotSniper or CoMeT result folder, or a table of times and frequencies',
  ),
  by: z
    .enum(['time', 'progress'])
    .default('time')
    .describe(
      'Whether to follow the recording by time, or by progress: a working core then gets the clock that the recorded core had after the same number of instructions',
    ),
  cores: z
    .array(z.int().min(0))
    .optional()
    .describe(
      'The recorded core that each core follows. By default, core i follows recorded core i',
    ),
  tolerance: share('1%').describe('How far the nearest level may be from a recorded frequency'),
});

/** The recorded core that each core follows. A schedule of one column is the whole chip's. */
function leadersOf(given: readonly number[] | undefined, count: number, recorded: number) {
  const absent = given?.find((core) => core >= recorded);
  if (absent !== undefined)
    throw optionError(['cores'], `names core ${absent}, but the schedule has ${recorded} cores.`);
  if (given && given.length !== count)
    throw optionError(['cores'], `must have an entry for each of the ${count} cores.`);
  if (!given && recorded > 1 && recorded !== count)
    throw optionError(
      ['schedule'],
      `has ${recorded} cores, but the chip has ${count}. Say in "cores" which one each follows.`,
    );
  return given ?? Array.from({ length: count }, (_, core) => (recorded > 1 ? core : 0));
}

function nearestLevel({ levels }: Domain, frequency: number, tolerance: number): number {
  const gaps = levels.map((level) => Math.abs(paceOf(level) / frequency - 1));
  const level = gaps.lastIndexOf(Math.min(...gaps));
  if (gaps[level] <= tolerance + 1e-9) return level;
  throw optionError(
    ['schedule'],
    `has ${formatQuantity(frequency, 'Hz')}, but the nearest level is ${formatQuantity(paceOf(levels[level]), 'Hz')}. Add it to the levels of dvfs, or raise "tolerance".`,
  );
}

const usualLength = (lines: readonly ScheduleLine[]) =>
  lines.map(({ duration }) => duration).sort((a, b) => a - b)[lines.length >> 1];

export const follow = definePlugin({
  name: 'follow',
  description: 'Plays the frequencies of a recorded run. It ignores the budget',
  options,
  needs: { cores: Cores },
  drives: { dvfs: Dvfs },
  start({ sim, cores, dvfs }, { schedule, by, tolerance, ...settings }) {
    const { lines } = schedule.data;
    if (lines.length === 0) throw optionError(['schedule'], 'has no lines.');
    if (by === 'progress' && !lines[0].instructions)
      throw optionError(['by'], 'cannot be progress, since the schedule counts no instructions.');
    const leaders = leadersOf(settings.cores, cores.count, lines[0].frequencies.length);
    const levels = leaders.map((leader, core) => {
      const domain = dvfs.domains[dvfs.domainOf(core)];
      return lines.map(({ frequencies }) => nearestLevel(domain, frequencies[leader], tolerance));
    });
    // Cores that share a clock get the highest that any of them had.
    const apply = (lineOf: (core: number) => number) =>
      dvfs.domains.forEach(({ cores: members }, domain) =>
        dvfs.set(domain, Math.max(...members.map((core) => levels[core][lineOf(core)]))),
      );

    if (by === 'time') {
      const play = (line: number) => {
        apply(() => line);
        if (line + 1 < lines.length) sim.after(lines[line].duration, () => play(line + 1));
      };
      play(0);
      return;
    }
    // A small error in time would push work into the recording's idle, and often slow, intervals.
    const atTime = lineByTime(lines);
    const atProgress = leaders.map((leader) => lineByProgress(lines, leader));
    let before = cores.read().instructions;
    apply(() => 0);
    sim.every(Math.ceil(usualLength(lines) / LOOKS)).subscribe(() => {
      const { instructions } = cores.read();
      apply((core) =>
        instructions[core] > before[core] ? atProgress[core](instructions[core]) : atTime(sim.now),
      );
      before = instructions;
    });
  },
});
