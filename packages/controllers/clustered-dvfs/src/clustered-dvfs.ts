import { Dvfs, PowerRating, Workload } from '@wattloom/contracts';
import {
  definePlugin,
  END_OF_TIME,
  formatQuantity,
  fromSeconds,
  InputError,
  ProfilingOracle,
} from '@wattloom/kernel';
import { answerFor, excess } from './answer.js';
import { watchCauses, witnesses } from './causes.js';
import { metrics, metricsOf } from './findings.js';
import { checkSizes, consecutive, defaultSizes, indexModulo, type Clusters } from './groupings.js';
import { optionsWith, type Grouping } from './options.js';
import { Planner } from './planner.js';
import { play, shortfallOf } from './player.js';
import { profileChip } from './probe.js';
import { checkChip, checkPlayable, goalOf } from './problem.js';
import { instruments } from './recorder.js';

const DEFAULT_CLUSTERS = 4;
/** A played plan that is further than this from the planned is worth a warning. */
const FAITHFUL = 0.02;

const controller = (name: string, grouping: Grouping, description: string) =>
  definePlugin({
    name,
    description,
    options: optionsWith(grouping),
    problem: ['deadline', 'objective', 'penalty', 'completion', 'clusters', 'sizes'],
    needs: {
      ...instruments,
      ...witnesses,
      workload: Workload,
      rating: PowerRating,
      oracle: ProfilingOracle,
    },
    drives: { dvfs: Dvfs },
    metrics,
    ignores: ({ objective, grouping: chosen }) => [
      objective === 'hard' && {
        options: ['penalty', 'completion'],
        since: 'the deadline is hard. They belong to "objective: soft"',
      },
      chosen !== 'similarity' && {
        options: ['restarts', 'trials', 'sizes.min', 'sizes.max'],
        since: `the grouping is ${chosen}`,
      },
    ],
    start(context, options) {
      const { sim, workload, rating, oracle, dvfs, random, report, warn, onEnd } = context;
      const { pruning } = options;
      const cores = context.cores.count;
      const count = options.clusters ?? Math.min(DEFAULT_CLUSTERS, cores);
      const even = defaultSizes(cores, count);
      const sizes = { min: options.sizes.min ?? even.min, max: options.sizes.max ?? even.max };
      checkChip(workload, dvfs, cores);
      checkSizes(cores, count, sizes);

      // A profile runs to the workload's end, whatever the platform's duration.
      const limit = sim.duration === undefined ? undefined : END_OF_TIME;
      const { profiles, transition } = profileChip(
        oracle,
        dvfs,
        rating,
        limit,
        (core) => context.silicon.cores[core].mode === 'gated',
      );
      const goal = goalOf(options, profiles, {
        transition,
        start: dvfs.level(0),
        duration: sim.duration,
      });
      const planner = new Planner(profiles, goal, pruning);
      const voltages = dvfs.domains[0].levels.map(({ voltage }) => voltage);
      const groupings: Record<Grouping, () => Clusters> = {
        similarity: () =>
          planner.improved(
            planner.similar(count, sizes, voltages, random, options.restarts),
            sizes,
            options.trials,
          ),
        consecutive: () => consecutive(cores, count),
        modulo: () => indexModulo(cores, count),
        'per-chip': () => consecutive(cores, 1),
        'per-core': () => consecutive(cores, cores),
        domains: () => dvfs.domains.map((domain) => domain.cores),
      };
      const clusters = groupings[options.grouping]();
      checkPlayable(clusters, dvfs);

      const task = { profiles, goal, pruning, oracle, limit };
      const answer = answerFor(clusters, planner, task, dvfs.domains.length === cores);
      if (answer.plan.cost === Infinity)
        throw new InputError(
          "on this die a cluster runs at its slowest core's clock, and these clusters then miss the deadline. Lengthen it, or allow more clusters.",
          ['deadline'],
        );
      const causeOf = watchCauses(context);
      const played = play(context, answer.plan, fromSeconds(goal.deadline));
      const findings = () => metricsOf(answer, played, profiles, goal);
      report(findings);

      const loss = excess(answer.plan.cost, answer.perCore);
      if (options.grouping !== 'domains' && loss !== undefined) {
        const lists = clusters.map((members) => `[${members.join(', ')}]`).join(', ');
        context.note(
          `these clusters cost ${formatQuantity(loss, '%', 3)} more than a regulator for each core. Under dvfs, write domains: [${lists}]`,
        );
      }
      onEnd(() => {
        if (shortfallOf(played, profiles, goal) > 0)
          warn(`the played schedule missed its deadline, since ${causeOf('finish')}.`);
        const found = findings();
        for (const name of ['energy', 'completion', 'finish']) {
          const [planned = NaN, actual = NaN] = ['planned', 'played'].map(
            (kind) => found[`clustered-dvfs.${name}.${kind}`],
          );
          const error = actual / planned - 1;
          if (Math.abs(error) > FAITHFUL)
            warn(
              `the played ${name} is ${formatQuantity(error, '%', 3)} off the plan's, since ${causeOf(name)}.`,
            );
        }
      });
    },
  });

export const clusteredDvfs = controller(
  'clustered-dvfs',
  'similarity',
  'Chooses which cores share a regulator, and plays the cheapest schedule that meets a deadline',
);

export const baselines = [
  controller(
    'clustered-per-chip',
    'per-chip',
    'The schedule search of clustered-dvfs, with one regulator',
  ),
  controller(
    'clustered-per-core',
    'per-core',
    'The schedule search of clustered-dvfs, with a regulator for each core',
  ),
  controller(
    'clustered-consecutive',
    'consecutive',
    'The schedule search of clustered-dvfs, with neighbours in a cluster',
  ),
  controller(
    'clustered-modulo',
    'modulo',
    'The schedule search of clustered-dvfs, with cores clustered by index mod K',
  ),
];
