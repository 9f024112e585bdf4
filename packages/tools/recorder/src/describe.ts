import type { Thread } from '@wattloom/contracts';
import { ASSUMED_ACTIVITY } from '@wattloom/importers';
import { formatQuantity } from '@wattloom/kernel';
import type { Caches } from './callgrind-options.js';
import { ASSUMED_IPC, type Machine } from './counts/shares.js';
import type { Slice } from './counts/slices.js';
import type { Pass } from './native/launch.js';
import type { Choices } from './options.js';
import type { Course } from './order/follow.js';
import { recordingOf, type Recording } from './recording.js';

/** All that is known of a measured recording. */
interface Facts {
  readonly program: string;
  readonly choices: Choices;
  readonly machine: Machine;
  readonly caches: Caches;
  readonly pass: Pass;
  readonly course: Course;
  readonly threads: readonly Thread[];
  readonly counts: Recording['counts'];
  /** Whether the run under callgrind could change files. */
  readonly twice: boolean;
  /** Why there are no counts, if they were wanted. */
  readonly failure?: string;
  /** Seconds within which events were merged. */
  readonly window?: number;
  /** All its work. A static program has none of its own, since its threads come from callgrind. */
  readonly whole?: Slice;
}

/** From this share of the time on, work without counts is mentioned. */
const NOTABLE = 0.05;
const SLOWEST_CPI = 10;
/** Seconds. The kernel tells a program's own time from that of its system calls only roughly. */
const TOO_SHORT_TO_TELL = 0.05;

const STEPS = {
  fork: 'forks',
  join: 'joins',
  barrier: 'arrivals at barriers',
  lock: 'locks taken',
  wait: 'other waits',
  sleep: 'sleeps',
};

const amount = (value: number, unit: string) => formatQuantity(Number(value.toPrecision(3)), unit);
const percent = (share: number) => `${Math.round(100 * share)}%`;
const cacheSize = ({ size }: Caches['l2']) =>
  size >= 2 ** 20 ? `${size / 2 ** 20} MiB` : `${size / 1024} KiB`;

function assumptionsOf({
  counts,
  machine,
  caches,
  whole,
  window,
  twice,
  threads,
}: Facts): string[] {
  const memory = `a latency of ${amount(machine.latency, 's')} and ${(machine.bandwidth / 1e9).toPrecision(3)} GB/s`;
  const cached =
    counts === 'callgrind'
      ? `misses in caches of ${cacheSize(caches.l1d)} and ${cacheSize(caches.l2)}`
      : 'counted misses';
  const uncounted = `is taken to run at an IPC of ${ASSUMED_IPC} and to scale fully with the clock`;
  const share = (part: keyof Slice) => percent(whole ? whole[part] / whole.time : 0);
  return [
    counts === 'none' && `Only times were measured. The work ${uncounted}.`,
    counts !== 'none' &&
      whole &&
      `Memory takes ${share('memory')} of the time, and could take ${share('leastMemory')} to ${share('mostMemory')}. That follows from ${cached}, ${memory}, and was not measured at a second clock.`,
    counts !== 'none' &&
      whole &&
      whole.uncounted > NOTABLE * whole.time &&
      `${share('uncounted')} of the work has no counts, and ${uncounted}.`,
    !whole &&
      "The measured CPU time is divided among threads and phases in proportion to callgrind's counts.",
    threads.length > 1 &&
      'Each thread keeps the tasks that it took, and waking a thread takes no time.',
    window &&
      `Events within ${amount(window, 's')} of each other are merged where they are frequent.`,
    twice && 'The program ran twice, and both runs could change files.',
    ASSUMED_ACTIVITY,
  ].filter((sentence) => typeof sentence === 'string');
}

/** Whether even a very slow core, stalling for every miss, would have done the counted work sooner. */
function isUndercounted({ counts, whole, machine, pass }: Facts): boolean {
  if (counts !== 'callgrind' || !whole) return false;
  const longest =
    (SLOWEST_CPI * whole.instructions) / machine.clock + whole.l2Misses * machine.latency;
  return Math.min(pass.user, whole.time / 1e9) > Math.max(longest, TOO_SHORT_TO_TELL);
}

function warningsOf(facts: Facts): string[] {
  const { course, whole, failure, pass } = facts;
  return [
    ...(isUndercounted(facts)
      ? [
          "The counts explain little of the time. If the program does less under callgrind, as when it stops by the clock, its instructions and memory's share are too low.",
        ]
      : []),
    ...(whole
      ? course.warnings
      : [
          'The program is static, so its locks, waits and sleeps cannot be followed. Threads may overlap more than they really can.',
        ]),
    ...(pass.orphans
      ? ['Some processes still ran when the program ended, and are cut short.']
      : []),
    ...(failure ? [`Memory's share of the time is unknown and taken as 0, since ${failure}.`] : []),
  ];
}

/** Puts a measured recording into words. */
export function describe(facts: Facts): Recording {
  const { program, choices, machine, pass, course, threads, counts, whole } = facts;
  const cpuTime = pass.user + pass.system;
  const work = whole ? whole.time / 1e9 : cpuTime;
  const steps = threads.flatMap((thread) => thread.steps);
  const count = (wanted: string) => steps.filter(({ kind }) => kind === wanted).length;
  const waits = Object.entries(STEPS).flatMap(([kind, noun]) =>
    count(kind) > 0 ? `${count(kind)} ${count(kind) > 1 ? noun : noun.replace(/s\b/, '')}` : [],
  );
  const processes = new Set(course.strands.map(({ image }) => image.pid)).size;
  const clock = formatQuantity(machine.clock, 'Hz');
  const found = [
    `${amount(work, 's')} of work at the host's clock of ${clock}, in ${count('phase')} phases${processes > 1 ? ` of ${processes} processes` : ''}.`,
    ...(waits.length > 0 ? [`${waits.join(', ')}.`] : []),
  ];
  const counter = { counters: ', with hardware counters', callgrind: ', with callgrind', none: '' };
  const head = {
    name: choices.options.name ?? program,
    source: `Recorded from ${program} at ${clock}${counter[counts]}.`,
    assumed: assumptionsOf(facts),
    warnings: warningsOf(facts),
    ...(counts === 'callgrind' && { cacheSize: facts.caches.l2.size }),
  };
  const memoryShare = whole &&
    counts !== 'none' && {
      estimate: whole.memory / whole.time,
      least: whole.leastMemory / whole.time,
      most: whole.mostMemory / whole.time,
    };
  return {
    ...recordingOf({ ...head, threads }, found, counts),
    measured: {
      clock: machine.clock,
      work,
      wallTime: pass.wall,
      cpuTime,
      ...(memoryShare && { memoryShare }),
    },
  };
}
