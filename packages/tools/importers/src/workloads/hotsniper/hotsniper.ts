import { ProgramFile } from '@wattloom/contracts';
import { defineImporter, duration, formatTime, sum, z, type Source } from '@wattloom/kernel';
import { clockOf } from '../clock.js';
import { doubtsOf } from '../doubts.js';
import { programsOption } from '../programs.js';
import { threadsOf } from '../waiting.js';
import { placementOf } from './placement.js';
import { readRun, STACK_LOG } from './run.js';
import { intervalsOf } from './work.js';

export const intervalOption = duration()
  .optional()
  .describe('The time of one line of the logs, where sim.cfg is missing');

export const isHotSniper = (source: Source): boolean =>
  source.isFolder
    ? source.child(STACK_LOG) !== undefined
    : /^[ \t"]*metric[\s,;"]+core ?0\b/im.test(source.head());

export const hotsniper = defineImporter({
  name: 'hotsniper',
  description: `a HotSniper or CoMeT result folder, with its ${STACK_LOG}`,
  kind: ProgramFile,
  options: z.object({ interval: intervalOption, programs: programsOption }),
  recognises: isHotSniper,
  read(source, settings) {
    const run = readRun(source, settings.interval);
    const { cores, epochs } = run;
    const { intervals, power } = intervalsOf(source, run);
    const placement = placementOf(run.config, intervals, cores, settings.programs);
    return {
      data: {
        name: source.name.replace(/\.log$/i, ''),
        origin: 'imported' as const,
        source: 'Imported from the logs of HotSniper or CoMeT.',
        threads: threadsOf(intervals, cores, placement.programs),
        ...(power && { measured: power.measured }),
      },
      clock: clockOf(intervals),
      found: [
        `${cores} cores over ${formatTime(sum(epochs.map((epoch) => epoch.duration)))}, in ${epochs.length} intervals${power ? ', with their power' : ''}.`,
        ...(run.onCoreZero ? ["Its CPI stacks count core 0's cycles, and are converted."] : []),
      ],
      assumed: [...run.assumed, ...placement.assumed],
      warnings: [
        ...run.warnings,
        ...placement.warnings,
        ...doubtsOf(source, intervals, { isStated: true }),
      ],
    };
  },
});
