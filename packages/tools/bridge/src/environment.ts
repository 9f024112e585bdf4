import { Dvfs } from '@wattloom/contracts';
import {
  actuatorsOf,
  checkOptions,
  definePlugin,
  duration,
  InputError,
  Simulation,
  token,
  toSeconds,
  z,
  type Metrics,
  type Time,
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

/** Observes the time since the last observation. */
const SinceLast = token<() => Observation>('SinceLast');

/** A platform as a learner or a search sees it. The caller takes the place of whatever drives its levels. */
export class Environment {
  /** The period, the cores and the domains with their levels. It is set by `reset`. */
  chip: wattloom.v1.Start.$Properties = {};
  private readonly period: number;
  private simulation: Simulation | undefined;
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
    const plugin = definePlugin({
      name: 'learner',
      needs: sensors,
      drives: { dvfs: Dvfs },
      provides: { sinceLast: SinceLast },
      start: (context) => {
        this.chip = startOf(context, period);
        return {
          sinceLast: observe(context, period, (observation) => (this.observed = observation)),
        };
      },
    });
    const others = platform.members.filter(
      (member) => !actuatorsOf(member).some(({ id }) => id === Dvfs.id),
    );
    this.simulation = new Simulation({
      ...platform,
      seed,
      members: [...others, { plugin, path: ['controllers', 'learner'], written: {}, value: {} }],
    });
    return this.simulation.get(SinceLast)();
  }

  /** Applies an action, and runs for one period or to the run's end. An illegal one is a `RangeError`, and changes nothing. */
  step(action: Action): Outcome {
    const simulation = this.begin(action);
    const started = simulation.now;
    while (!this.observed && simulation.step());
    const observation = this.observed ?? simulation.get(SinceLast)();
    simulation.runUntil(simulation.now);
    return this.outcomeOf(simulation, started, observation);
  }

  /** The same, where plugins may call `sim.await`. */
  async stepAsync(action: Action): Promise<Outcome> {
    const simulation = this.begin(action);
    const started = simulation.now;
    while (!this.observed && (await simulation.stepAsync()));
    const observation = this.observed ?? simulation.get(SinceLast)();
    await simulation.runUntilAsync(simulation.now);
    return this.outcomeOf(simulation, started, observation);
  }

  /** Drops a run that has not ended. */
  close(): void {
    this.simulation?.close();
    this.simulation = undefined;
  }

  private begin(action: Action): Simulation {
    if (!this.simulation) throw new InputError('no run is under way. Call reset first.');
    act(this.simulation.get(Dvfs), action, this.period, SUBINTERVALS);
    this.observed = undefined;
    return this.simulation;
  }

  private outcomeOf(simulation: Simulation, started: Time, observation: Observation): Outcome {
    const seconds = toSeconds(this.period);
    const reward =
      simulation.now > started ? (this.options.reward ?? defaultReward)(observation, seconds) : 0;
    if (!simulation.ended) return { observation, reward, terminated: false, truncated: false };
    this.simulation = undefined;
    const truncated = simulation.now === this.prepared.platform.duration;
    const { metrics } = simulation.result();
    return { observation, reward, terminated: !truncated, truncated, metrics };
  }
}
