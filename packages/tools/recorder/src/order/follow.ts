import path from 'node:path';
import type { Pass } from '../native/launch.js';
import type { Entry } from '../native/log.js';
import { followBlocking } from './blocking.js';
import { Channels } from './channels.js';
import { followConditions } from './conditions.js';
import { Doubts } from './doubts.js';
import { Family } from './family.js';
import { Locks } from './locks.js';
import { followMeetings } from './meetings.js';
import { followSemaphores } from './semaphores.js';
import type { Follower, Image, Strand } from './strand.js';
import { Unexplained } from './unexplained.js';

/** What the log of one pass shows. */
export interface Course {
  readonly strands: readonly Strand[];
  /** Where threads were at work when a tick came. */
  readonly samples: readonly { readonly image: Image; readonly address: number }[];
  /** The records at which callgrind dumps its counts, in order. */
  readonly marks: readonly { readonly kind: Entry['kind']; readonly strand: Strand }[];
  readonly warnings: readonly string[];
}

/** Turns a log into threads of work and of points that wait for one another. `lead` is in seconds. */
export function follow(pass: Pass, program: string, lead: number): Course {
  const [doubts, locks, channels] = [new Doubts(), new Locks(), new Channels()];
  const cpu = (pass.user + pass.system) * 1e9;
  const family = new Family({ pid: pass.pid, name: path.basename(program), cpu }, doubts);
  const unexplained = new Unexplained(pass.entries, doubts);
  const [samples, marks]: [Course['samples'][number][], Course['marks'][number][]] = [[], []];
  const mark = ({ kind }: Entry, strand: Strand) => marks.push({ kind, strand });
  const progress: Follower = {
    begin(entry, strand) {
      strand.startUp = strand.work;
      mark(entry, strand);
    },
    end: mark,
    anchor(entry, strand) {
      strand.anchors.push(strand.work);
      mark(entry, strand);
    },
    tick(entry, { image }) {
      if (!unexplained.spins(entry)) samples.push({ image, address: entry.object });
    },
    counts({ object: logged, counts = [] }, strand) {
      strand.readings.push({ work: strand.work + Math.max(0, logged - strand.logged), counts });
    },
  };
  const followers = [
    followConditions(locks, lead * 1e9),
    locks.follower,
    followSemaphores(locks),
    followMeetings(),
    channels.follower,
    followBlocking(channels, doubts),
    unexplained.follower,
    family.follower,
    progress,
  ];

  for (const entry of pass.entries) {
    const strand = family.strandOf(entry);
    if (!strand) continue;
    const work = Math.max(0, entry.work - strand.logged);
    strand.logged += work;
    strand.cpu = Math.max(strand.cpu, entry.cpu);
    strand.add('work', unexplained.realWork(entry, strand, work));
    for (const follower of followers) follower[entry.kind]?.(entry, strand);
  }
  for (const follower of followers) follower.finish?.();
  for (const strand of family.strands) strand.items.push(strand.end);
  return { strands: family.strands, samples, marks, warnings: doubts.warnings() };
}
