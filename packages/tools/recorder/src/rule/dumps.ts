import { faultIn, numberAt, numberedLines } from '@wattloom/importers';
import { sum, type Source } from '@wattloom/kernel';

/** What callgrind counted. Misses of the L1 include those of the L2. */
export interface Counts {
  readonly instructions: number;
  readonly loads: number;
  readonly l1Misses: number;
  readonly l2Misses: number;
  readonly mispredictions: number;
}

/** The events of callgrind that add up to each count. */
export const EVENTS: Readonly<Record<keyof Counts, readonly string[]>> = {
  instructions: ['Ir'],
  loads: ['Dr'],
  l1Misses: ['I1mr', 'D1mr', 'D1mw'],
  l2Misses: ['ILmr', 'DLmr', 'DLmw'],
  mispredictions: ['Bcm', 'Bim'],
};

export const countsOf = (count: (name: keyof Counts) => number): Counts => ({
  instructions: count('instructions'),
  loads: count('loads'),
  l1Misses: count('l1Misses'),
  l2Misses: count('l2Misses'),
  mispredictions: count('mispredictions'),
});

/** A dump with fewer instructions than this is merged with its neighbour. */
export const FEW = 10_000;

/** The options that make callgrind dump a thread's counts where it synchronises. */
const TRIGGERS = {
  arrive: '--dump-before=pthread_barrier_wait',
  leave: '--dump-after=pthread_barrier_wait',
  create: '--dump-before=pthread_create',
  joined: '--dump-after=pthread_join',
  exit: '--dump-before=__call_tls_dtors',
} as const;

// A symbol may carry its version, as in pthread_create@@GLIBC_2.34.
// Of two patterns that start alike callgrind keeps one, so those for leaving start with a wildcard.
export const RULE_DUMPS = Object.values(TRIGGERS).map(
  (trigger) => `${trigger.replace('after=pthread_b', 'after=?thread_b')}*`,
);

export type Mark = keyof typeof TRIGGERS;

/** What one thread did since its last dump. Callgrind runs one thread at a time, so dumps have one order. */
export interface Dump {
  /** Callgrind's number of the thread. It is used again when the thread has ended. */
  readonly slot: number;
  readonly counts: Counts;
  /** The call at which the dump was made. */
  readonly mark?: Mark;
}

/** Ways to wait that leave no mark. */
const UNSEEN = /\b(pthread_cond_(timed|clock)?wait|sem_wait|GOMP_parallel|__kmpc_fork_call)/;

export interface Profile {
  readonly dumps: readonly Dump[];
  /** The program's file name. */
  readonly program: string;
  /** Functions by which it waited, and which the dumps do not show. */
  readonly unseen: readonly string[];
}

/** Reads the file that callgrind writes with `--combine-dumps=yes`. */
export function readProfile(source: Source): Profile {
  const dumps: Dump[] = [];
  const unseen = new Set<string>();
  let [slot, program] = [1, ''];
  let mark: Mark | undefined;
  let events: string[] = [];
  for (const { text, line } of numberedLines(source)) {
    if (text.startsWith('cfn=') || text.startsWith('fn=')) {
      const name = UNSEEN.exec(text)?.[0];
      if (name) unseen.add(name);
    }
    const [, key, value] = /^(cmd|thread|desc: Trigger|events|totals):\s*(.*)/.exec(text) ?? [];
    if (key === 'cmd') program = value.split(' ')[0].replace(/.*\//, '');
    else if (key === 'thread') slot = numberAt(source, line, value);
    else if (key === 'events') events = value.split(/\s+/);
    else if (key === 'desc: Trigger')
      mark = (Object.keys(TRIGGERS) as Mark[]).find(
        (each) => value.split('@')[0] === TRIGGERS[each],
      );
    else if (key === 'totals') {
      if (!events.includes('Ir'))
        throw faultIn(source, line, 'these totals count no instructions.');
      // Zeros at the end of the line are left out.
      const totals = value.split(/\s+/).map((field) => numberAt(source, line, field));
      const counts = countsOf((name) =>
        sum(EVENTS[name].map((event) => totals[events.indexOf(event)] ?? 0)),
      );
      if (mark || counts.instructions > 0) dumps.push({ slot, counts, mark });
      mark = undefined;
    }
  }
  return { dumps, program, unseen: [...unseen].sort() };
}
