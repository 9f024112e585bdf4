import {
  actuatorsOf,
  checkOptions,
  definePlugin,
  duration,
  InputError,
  Simulation,
  sum,
  token,
  toSeconds,
  z,
  type Metrics,
  type Time,
} from '@wattloom/kernel';
import type { Prepared } from '@wattloom/runner';
import { act, actuators, drivesOption, SUBINTERVALS, type Action, type Drive } from './action.js';
import { checkAction } from './check-action.js';
import type { wattloom } from './generated/messages.js';
import { observe, sensors, startOf, type Observation } from './observation.js';

export type { Action };

export interface EnvironmentOptions {
  /** The simulated time of one step. Defaults to `1 ms`. */
  readonly period?: string;
  /** What the caller controls. Defaults to the levels. */
  readonly drives?: readonly Drive[];
  /**
   * Defaults to instructions per nanosecond or, where jobs arrive, to minus the number of jobs present.
   * One is subtracted for each watt over the budget, and one for each kelvin over the limit.
   */
  readonly reward?: (observation: Observation, seconds: number) => number;
}

export interface Outcome {
  readonly observation: Observation;
  readonly reward: number;
  /** Whether the work is done. */
  readonly terminated: boolean;
  /** Whether the platform's duration is over. */
  readonly truncated: boolean;
  /** The run's metrics. Only the last step has them. */
  readonly metrics?: Metrics;
}

function defaultReward(seen: Observation, seconds: number, limit: number): number {
  const gain =
    seen.freeSlots.length > 0
      ? -(seen.waiting + seen.running.length)
      : sum(seen.instructions) / seconds / 1e9;
  const hottest = seen.temperatures.reduce((a, b) => Math.max(a, b), 0);
  return gain - Math.max(0, seen.watts - seen.budget) - Math.max(0, hottest - limit);
}

/** Observes the time since the last observation. */
const SinceLast = token<() => Observation>('SinceLast');
const Act = token<(action: Action) => void>('Act');

/** Runs a platform step by step, for a learner or a search. The caller replaces the controllers of what it `drives`. */
export class Environment {
  /** The period, the cores and the domains with their levels. It is set by `reset`. */
  chip: wattloom.v1.Start.$Properties = {};
  private readonly period: number;
  private readonly drives: readonly Drive[];
  private simulation: Simulation | undefined;
  private observed: Observation | undefined;

  constructor(
    private readonly prepared: Prepared,
    private readonly options: EnvironmentOptions = {},
  ) {
    ({ period: this.period, drives: this.drives } = checkOptions(
      z.object({ period: duration('1 ms'), drives: drivesOption }),
      { period: options.period, drives: options.drives },
      [],
    ).value);
  }

  /** Starts a run, and returns what the chip shows at time 0. */
  reset(seed = this.prepared.platform.seed): Observation {
    this.close();
    const { period, drives } = this;
    const { platform } = this.prepared;
    const plugin = definePlugin({
      name: 'learner',
      needs: sensors,
      drives: actuators,
      provides: { sinceLast: SinceLast, act: Act },
      start: (context) => {
        this.chip = startOf(context, period);
        if (drives.includes('admission')) context.admission?.govern();
        // The run's last step may be shorter than a period, and then gets no reading from the meter.
        let partial = context.power?.fromNow?.();
        const sinceLast = observe(context, period, (observation) => {
          this.observed = observation;
          partial = context.power?.fromNow?.();
        });
        return {
          act(action: Action) {
            checkAction(context, drives, action);
            act(context, action, period, SUBINTERVALS);
          },
          sinceLast() {
            const reading = partial?.();
            partial = context.power?.fromNow?.();
            return sinceLast(reading);
          },
        };
      },
    });
    const learner = {
      plugin,
      path: ['controllers', 'learner'] as const,
      written: {},
      value: { drives },
    };
    const taken = actuatorsOf(learner).map(({ id }) => id);
    const others = platform.members.filter(
      (member) => !actuatorsOf(member).some(({ id, atStart }) => !atStart && taken.includes(id)),
    );
    this.simulation = new Simulation({
      ...platform,
      seed,
      members: [...others, learner],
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
    this.simulation.get(Act)(action);
    this.observed = undefined;
    return this.simulation;
  }

  private outcomeOf(simulation: Simulation, started: Time, observation: Observation): Outcome {
    const seconds = toSeconds(this.period);
    const rewardOf = () =>
      this.options.reward?.(observation, seconds) ??
      defaultReward(observation, seconds, this.chip.limit ?? Infinity);
    const reward = simulation.now > started ? rewardOf() : 0;
    if (!simulation.ended) return { observation, reward, terminated: false, truncated: false };
    this.simulation = undefined;
    const truncated = simulation.now === this.prepared.platform.duration;
    const { metrics } = simulation.result();
    return { observation, reward, terminated: !truncated, truncated, metrics };
  }
}
