import { FrequencyScheduleFile } from '@wattloom/contracts';
import { defineImporter, z } from '@wattloom/kernel';
import { intervalOption, isHotSniper } from '../workloads/hotsniper/hotsniper.js';
import { readRun } from '../workloads/hotsniper/run.js';
import { intervalsOf } from '../workloads/hotsniper/work.js';
import { describeSchedule } from './describe.js';

export const hotsniperSchedule = defineImporter({
  name: 'hotsniper-schedule',
  description: 'a HotSniper or CoMeT result folder, for its frequencies',
  kind: FrequencyScheduleFile,
  options: z.object({ interval: intervalOption }),
  recognises: isHotSniper,
  read(source, { interval }) {
    const run = readRun(source, interval);
    // What is assumed of the work and its power does not concern the clocks.
    const [assumed, warnings] = [[...run.assumed], [...run.warnings]];
    const lines = intervalsOf(source, run).intervals.map(({ duration, work }, index) => ({
      duration,
      frequencies: run.epochs[index].frequencies,
      instructions: work.map((each) => each?.phase.instructions ?? 0),
    }));
    return { data: { lines }, found: describeSchedule({ lines }), assumed, warnings };
  },
});
