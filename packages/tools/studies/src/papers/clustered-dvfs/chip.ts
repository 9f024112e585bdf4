import {
  consecutive,
  defaultSizes,
  Planner,
  profileChip,
  type Clusters,
  type Goal,
  type Plan,
  type Profile,
} from '@wattloom/clustered-dvfs';
import { Levels, PowerRating } from '@wattloom/contracts';
import { ProfilingOracle, Random, Simulation } from '@wattloom/kernel';
import type { Lab } from '../../lab.js';

export const CORES = 16;
export const STEPS = 30;
const SOFT = { penalty: 5, completion: 0.85 };

export const hard = (deadline: number): Goal => ({ deadline, steps: STEPS });
export const soft = (deadline: number): Goal => ({ deadline, steps: STEPS, soft: SOFT });
export const nameOf = (goal: Goal): string => `${goal.soft ? 'soft' : 'hard'}, ${goal.deadline} s`;

/** One platform's profiles. It is simulated once at each level, and every plan is made from that. */
export class Chip {
  private readonly planners = new Map<string, Planner>();

  private constructor(
    readonly name: string,
    readonly profiles: readonly Profile[],
    private readonly voltages: readonly number[],
    readonly lab: Lab,
  ) {}

  static async of(lab: Lab, name: string): Promise<Chip> {
    const { platform } = await lab.prepare({ platform: `${name}.yaml`, set: { controllers: {} } });
    const simulation = new Simulation(platform);
    const levels = simulation.get(Levels);
    const { profiles } = profileChip(
      simulation.get(ProfilingOracle),
      levels,
      simulation.get(PowerRating),
    );
    return new Chip(
      name,
      profiles,
      levels.domains[0].levels.map(({ voltage }) => voltage),
      lab,
    );
  }

  planner(goal: Goal): Planner {
    const pruning = { lag: 0.5, epsilon: 0.005, front: this.lab.full ? 256 : 48 };
    const planner = this.planners.get(nameOf(goal)) ?? new Planner(this.profiles, goal, pruning);
    this.planners.set(nameOf(goal), planner);
    return planner;
  }

  /** The paper's clusters: k-means within its sizes, with no moves or swaps after it. */
  similar(goal: Goal, count: number, seed: number): Clusters {
    return this.planner(goal).similar(
      count,
      defaultSizes(CORES, count),
      this.voltages,
      new Random(seed),
    );
  }

  /** Clusters of cores as clusters of programs, when this seed has dealt the programs to the cores. */
  dealt(clusters: Clusters, seed: number): Clusters {
    const programs = new Random(seed, 'deal').shuffled([...this.profiles.keys()]);
    return clusters.map((cores) => cores.map((core) => programs[core]).sort((a, b) => a - b));
  }

  plan(goal: Goal, clusters: Clusters): Plan {
    const planner = this.planner(goal);
    return planner.plan(clusters, planner.plan(consecutive(CORES, 1)));
  }

  /** The mean power of the cores until the deadline. */
  watts(goal: Goal, clusters: Clusters): number {
    return this.plan(goal, clusters).joules / goal.deadline;
  }
}
