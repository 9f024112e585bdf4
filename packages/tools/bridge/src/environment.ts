import { Dvfs } from '@wattloom/contracts';
import {
  actuatorsOf,
  checkOptions,
  definePlugin,
  duration,
  InputError,
  Simulation,
  toSeconds,
  z,
  type Metrics,
} from '@wattloom/kernel';
import type { Prepared } from '@wattloom/runner';
import type { wattloom } from './generated/messages.js';
import { act, observe, sensors, startOf, type Action, type Observation } from './observation.js';

export type { Action };

export interface EnvironmentOptions {
  /** The simulated time of one step. Defaults to `1 ms`. */
  readonly period?: string;
  /** Defaults to instructions a nanosecond, less one for each watt over the budget. */
  readonly reward?: (observation: Observation, seconds: number) => number;
}

export interface Outcome {
  readonly observation: Observation;
  readonly reward: number;
  /** The work is done, or else the platform's duration is over. */
  readonly terminated: boolean;
  readonly truncated: boolean;
  /** The run's, after its last step. */
  readonly metrics?: Metrics;
}

const SUBINTERVALS = 10;

const defaultReward = ({ instructions, watts, budget }: Observation, seconds: number) =>
  instructions.reduce((a, b) => a + b, 0) / seconds / 1e9 - Math.max(0, watts - budget);

interface Episode {
  readonly simulation: Simulation;
  readonly dvfs: Dvfs;
  readonly sinceLast: () => Observation;
}

/** A platform as a learner or a search sees it. The caller takes the place of whatever drives its levels. */
export class Environment {
  /** The period, the cores and the domains with their levels. It is set by `reset`. */
  chip: wattloom.v1.Start.$Properties = {};
  private readonly period: number;
  private episode: Episode | undefined;
  private observed: Observation | undefined;

  constructor(
    private readonly prepared: Prepared,
    private readonly options: EnvironmentOptions = {},
  ) {
    this.period = checkOptions(
      z.object({ period: duration('1 ms') }),
      { period: options.period },
      [],
    ).value.period;
  }

  /** Starts a run, and returns what the chip shows at time 0. */
  reset(seed = this.prepared.platform.seed): Observation {
    this.close();
    const { period } = this;
    const { platform } = this.prepared;
    let sinceLast: Episode['sinceLast'] | undefined;
    const plugin = definePlugin({
      name: 'learner',
      needs: sensors,
      drives: { dvfs: Dvfs },
      start: (context) => {
        this.chip = startOf(context, period);
        sinceLast = observe(context, period, (observation) => (this.observed = observation));
      },
    });
    const others = platform.members.filter(
      (member) => !actuatorsOf(member).some(({ id }) => id === Dvfs.id),
    );
    const simulation = new Simulation({
      ...platform,
      seed,
      members: [...others, { plugin, path: ['controllers', 'learner'], written: {}, value: {} }],
    });
    if (!sinceLast) throw new Error('the learner did not start');
    this.episode = { simulation, sinceLast, dvfs: simulation.get(Dvfs) };
    return sinceLast();
  }

  /** Applies an action, and runs for one period or to the run's end. */
  step(action: Action): Outcome {
    if (!this.episode) throw new InputError('no run is under way. Call reset first.');
    const { simulation, dvfs, sinceLast } = this.episode;
    const started = simulation.now;
    act(dvfs, action, this.period, SUBINTERVALS);
    const observation = this.nextObservation(simulation) ?? sinceLast();
    simulation.runUntil(simulation.now);
    const seconds = toSeconds(this.period);
    const reward =
      simulation.now > started ? (this.options.reward ?? defaultReward)(observation, seconds) : 0;
    if (!simulation.ended) return { observation, reward, terminated: false, truncated: false };
    this.episode = undefined;
    const truncated = simulation.now === this.prepared.platform.duration;
    return {
      observation,
      reward,
      terminated: !truncated,
      truncated,
      metrics: simulation.result().metrics,
    };
  }

  /** Drops a run that has not ended. */
  close(): void {
    this.episode?.simulation.close();
    this.episode = undefined;
  }

  private nextObservation(simulation: Simulation): Observation | undefined {
    this.observed = undefined;
    while (!this.observed && simulation.step());
    return this.observed;
  }
}
