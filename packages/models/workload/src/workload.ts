import { Silicon, Tasks, Workload } from '@wattloom/contracts';
import { definePlugin, duration, z } from '@wattloom/kernel';
import { appOptions } from './app-options.js';
import { copiesOf, namedApart, under } from './applications.js';
import { jobOptions } from './job-options.js';
import { jobStreamOf } from './job-stream.js';
import { Room } from './room.js';
import { staggered } from './stagger.js';

export const workload = definePlugin({
  name: 'workload',
  role: 'model',
  description: 'The applications that a chip runs, from files, from profiles or spelt out',
  options: z.object({
    apps: z
      .array(appOptions)
      .default([])
      .describe('The applications to run. Give each a `file`, a `profile` or `phases`'),
    jobs: jobOptions.optional().describe('Jobs that arrive over time, wait for cores and leave'),
    stagger: z
      .union([z.boolean(), duration()])
      .optional()
      .describe(
        "Delays the start of each of `apps` by a random time up to this long, so that each seed gives a different run. `true` means 1 ms, or 2% of a short application's length",
      ),
  }),
  provides: { workload: Workload },
  ignores: (_, has) => [
    has(Tasks) && { since: 'the dataflow graph is the work' },
    !has(Silicon) && { since: 'there are no cores to run it. Add core-model' },
  ],
  start({ random, warn }, options) {
    const room = new Room();
    const apps = options.apps.flatMap((app, index) =>
      under(['apps', index], () => copiesOf(app, random.fork(index), room)),
    );
    const jobs = under(
      ['jobs'],
      () => options.jobs && jobStreamOf(options.jobs, random.fork('jobs'), room),
    );
    for (const { name, warnings = [] } of [...apps, ...(jobs?.mix ?? [])])
      for (const warning of warnings) warn(`${name}: ${warning}`);
    const started = options.stagger
      ? staggered(apps, options.stagger, random.fork('stagger'))
      : apps;
    return { workload: { apps: namedApart(started), ...(jobs && { jobs }) } };
  },
});
