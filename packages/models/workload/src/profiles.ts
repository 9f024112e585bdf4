import { cpiStack, totalCpi } from '@wattloom/contracts';
import type { Random } from '@wattloom/kernel';
import type { WrittenPhase, WrittenStep } from './synthetic.js';
import type { Script } from './unroll.js';

/** Instructions of one thread, on average. */
const LENGTH = 2e8;

/** The usual events in a thousand instructions. */
const BEHAVIOURS = {
  compute: { mispredictions: 1, l1Misses: 2, l2Misses: 0.05 },
  mixed: { mispredictions: 4, l1Misses: 12, l2Misses: 1.5 },
  memory: { mispredictions: 2, l1Misses: 40, l2Misses: 15 },
  branchy: { mispredictions: 35, l1Misses: 8, l2Misses: 0.2 },
};

type Behaviour = keyof typeof BEHAVIOURS;

/** A phase whose rates lie within 30% of its behaviour's, on the core that `record` assumes. */
function draw(
  behaviour: Behaviour,
  instructions: number,
  random: Random,
  misses = 1,
): WrittenPhase {
  const near = (usual: number) => usual * random.uniform(0.7, 1.3);
  const usual = BEHAVIOURS[behaviour];
  const [l1Misses, l2Misses] = [usual.l1Misses, usual.l2Misses].map(
    (each) => (near(each) * misses) / 1000,
  );
  const cpi = cpiStack({
    base: 0.25,
    dependency: near(0.25),
    branch: (14 * near(usual.mispredictions)) / 1000,
    cache: 6 * l1Misses,
  });
  const memoryTime = 35e-9 * l2Misses;
  const activity = 0.4 + 0.6 * Math.min(1, 0.5 / (totalCpi(cpi) + memoryTime * 3e9));
  return { instructions, cpi, memoryTime, l1Misses, l2Misses, activity };
}

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

const each = (threads: number, phases: () => WrittenStep[]): Script => ({
  groups: times(threads, () => ({ phases: phases() })),
});

const alone = (pattern: readonly Behaviour[]) => (threads: number, random: Random) =>
  each(threads, () =>
    times(20, (index) => ({
      ...draw(pattern[index % pattern.length], LENGTH / 20, random),
      spread: 0.3,
    })),
  );

/** Each thread keeps its own share of the work and its own misses, from barrier to barrier. */
const barriers = (work: number, misses: number) => (threads: number, random: Random) =>
  each(threads, () => {
    const instructions = (LENGTH / 10) * random.uniform(1 - work, 1 + work);
    const phase = draw('mixed', instructions, random, random.uniform(1 - misses, 1 + misses));
    return [{ repeat: 10, phases: [{ ...phase, spread: 0.03 }, { barrier: 'step' }] }];
  });

const locks = (threads: number, random: Random) =>
  each(threads, () => {
    const inside = Math.min(0.5, 0.7 / threads);
    const part = (share: number) => ({
      ...draw('mixed', (share * LENGTH) / 100, random),
      spread: 0.5,
    });
    return [
      {
        repeat: 100,
        phases: [part(1 - inside), { lock: 'data' }, part(inside), { unlock: 'data' }],
      },
    ];
  });

function pipeline(threads: number, random: Random): Script {
  const [stages, items] = [Math.min(4, threads), 240];
  const groups = times(stages, (stage) => {
    const workers = Math.floor((threads + stage) / stages);
    const instructions = ((LENGTH * workers) / items) * random.uniform(0.6, 1.4);
    const phases = [
      ...(stage > 0 ? [{ take: `${stage}` }] : []),
      { ...draw(stage % 2 === 0 ? 'mixed' : 'compute', instructions, random), spread: 0.3 },
      ...(stage < stages - 1 ? [{ put: `${stage + 1}` }] : []),
    ];
    return times(workers, (worker) => {
      const repeat = Math.floor((items + worker) / workers);
      return { phases: repeat > 0 ? [{ repeat, phases }] : [] };
    });
  });
  return { groups: groups.flat(), queues: { 1: 8, 2: 8, 3: 8 } };
}

const taskPool = (threads: number, random: Random): Script => ({
  groups: [{ count: threads, phases: [{ serve: 'tasks' }] }],
  pools: {
    tasks: times(40, (index) => ({
      ...draw(index % 4 === 0 ? 'memory' : 'mixed', LENGTH / 40, random),
      count: threads,
      spread: 0.8,
    })),
  },
});

function mapReduce(threads: number, random: Random): Script {
  const map = () => draw('mixed', LENGTH, random, random.uniform(0.5, 4));
  const reduce = draw('mixed', LENGTH / 20, random);
  const main: WrittenStep[] = [{ fork: 'others' }, map(), { join: 'others' }, reduce];
  return { groups: [{ phases: main }, ...each(threads - 1, () => [map()]).groups] };
}

const profile = (
  description: string,
  threads: number,
  script: (threads: number, random: Random) => Script,
) => ({
  description,
  threads,
  script,
});

/** Synthetic applications, named for their behaviour, with the number of threads that each has by default. */
export const PROFILES = {
  'compute-bound': profile('Few misses of any kind', 1, alone(['compute'])),
  'memory-bound': profile(
    'About 15 misses in the L2 for each thousand instructions',
    1,
    alone(['memory']),
  ),
  branchy: profile('About 35 mispredictions for each thousand instructions', 1, alone(['branchy'])),
  alternating: profile(
    'Compute-bound and memory-bound in turn',
    1,
    alone(['compute', 'compute', 'compute', 'memory']),
  ),
  'barriers-even': profile(
    'Ten barriers, with even instructions and uneven misses',
    4,
    barriers(0, 0.8),
  ),
  'barriers-uneven': profile(
    'Ten barriers, with uneven misses and instructions within 30% of the mean',
    4,
    barriers(0.3, 0.8),
  ),
  locks: profile('One lock, which is held about 70% of the time', 4, locks),
  pipeline: profile('Four uneven stages, with queues of eight items between them', 4, pipeline),
  'task-pool': profile('Forty uneven tasks for each thread, from one pool', 4, taskPool),
  'map-reduce': profile(
    'A fork, even instructions with uneven misses, a join and a short serial end',
    4,
    mapReduce,
  ),
};
