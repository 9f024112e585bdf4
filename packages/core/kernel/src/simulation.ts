import 'reflect-metadata';
import { Container } from 'inversify';
import { createBus, type Bus } from './bus.js';
import { Clock } from './clock.js';
import { Engine, ROLES } from './engine.js';
import { InputError, isInputError, isRunError, optionError } from './errors.js';
import { Findings } from './findings.js';
import { Lifetime } from './lifetime.js';
import { checkPlatform, checkSection, type CheckedPlatform, type Member } from './platform.js';
import type { Platform, PluginContext, RunResult } from './plugin.js';
import { ProfilingOracle } from './profiling.js';
import { Random } from './random.js';
import type { Metrics } from './signals.js';
import type { Time } from './time.js';
import type { Token } from './token.js';
import { requestsOf, startOrder } from './wiring.js';

export interface SimulationOptions {
  /** Called before any plugin starts, to subscribe to the bus without missing anything. */
  readonly beforeStart?: (simulation: Simulation) => void;
  /** Marks a run made by the `ProfilingOracle`. */
  readonly profiling?: boolean;
  /** The metrics of these models at full speed, where several runs share one profiling run. */
  readonly fullSpeed?: () => Metrics;
}

/** One run of a platform. Its plugins start in the constructor; time passes in `step` and `run`. */
export class Simulation {
  private readonly engine = new Engine();
  readonly bus: Bus = createBus(this.engine);
  private readonly container = new Container();
  private readonly findings = new Findings(this.engine, this.bus);
  private readonly endings: (() => void)[] = [];
  private readonly closings: (() => void)[] = [];
  private readonly platform: CheckedPlatform;
  private readonly lifetime: Lifetime;

  constructor(
    platform: Platform | CheckedPlatform,
    { beforeStart, profiling = false, fullSpeed }: SimulationOptions = {},
  ) {
    this.platform = 'members' in platform ? platform : checkPlatform(platform);
    const warmup = profiling ? 0 : this.platform.warmup;
    this.lifetime = new Lifetime(this.engine, this.platform.duration, warmup);
    const oracle = { ...createOracle(this.platform), ...(fullSpeed && { fullSpeed }) };
    this.container.bind(ProfilingOracle.id).toConstantValue(oracle);
    const members = startOrder(this.platform.members, [ProfilingOracle]);
    beforeStart?.(this);
    this.closingOnError(() => {
      for (const member of members) this.start(member, profiling);
      this.lifetime.afterWarmup('the kernel', () => this.findings.restart());
      if (!this.lifetime.bounded) {
        throw new InputError(
          'nothing in this platform ends by itself. Give it a duration, such as "duration: 100 ms".',
          [],
        );
      }
    });
  }

  get now(): Time {
    return this.engine.now;
  }

  /** The plugin whose event ran last. */
  get lastActor(): string | undefined {
    return this.engine.lastOwner;
  }

  get ended(): boolean {
    return this.lifetime.over;
  }

  /** The time of the next event, or infinity if there is none. */
  peek(): Time {
    return this.engine.peek();
  }

  /** Runs the next event. Returns false if none was left, which ends the run. */
  step(): boolean {
    const pending = this.peek() < Infinity;
    if (pending) this.closingOnError(() => this.engine.advance(Infinity, 1));
    this.runUntil(pending ? -1 : Infinity);
    return pending;
  }

  /** Runs every event up to and including `time`, and moves the clock there or to the run's end. */
  runUntil(time: Time): void {
    this.closingOnError(() => {
      this.engine.advance(time);
      this.lifetime.idleUntil(time);
      if (!this.ended) return;
      while (this.endings.length > 0) this.endings.shift()?.();
      this.findings.finish();
      this.close();
    });
  }

  /** Runs to the end. */
  run(): RunResult {
    this.runUntil(Infinity);
    return this.result();
  }

  /** Lets go of what plugins hold, such as processes. A run that ends or fails does so by itself. */
  close(): void {
    for (const closing of this.closings.splice(0)) closing();
  }

  /** The result so far. Reading it changes nothing. */
  result(): RunResult {
    return { metrics: this.findings.metrics(), warnings: [...this.findings.warnings] };
  }

  /** A service of the platform, for the host program to read or drive between steps. */
  get<T>(service: Token<T>): T {
    return this.container.get<T>(service.id);
  }

  /** The same, or `undefined` where the platform lacks it. */
  find<T>(service: Token<T>): T | undefined {
    return this.container.isBound(service.id) ? this.get(service) : undefined;
  }

  private closingOnError(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  private start(member: Member, profiling: boolean): void {
    const { engine, container, bus } = this;
    const { plugin, path, value } = member;
    const actor = { name: plugin.name, phase: ROLES.indexOf(plugin.role) };
    const context: PluginContext = {
      ...Object.fromEntries(requestsOf(member).map(([key, need]) => [key, this.find(need)])),
      ...this.findings.outletsOf(plugin, actor),
      sim: new Clock(engine, this.lifetime, actor),
      random: new Random(this.platform.seed, plugin.name),
      onClose: (action) => this.closings.push(action),
      onEnd: (action) => this.endings.push(() => engine.guard(actor, action)),
      bus,
      container,
      profiling,
      fullSpeed: profiling && this.platform.members.every(({ plugin }) => plugin.role === 'model'),
    };
    try {
      engine.guard(actor, () => {
        const provided = plugin.start(context as never, value as never) as
          Record<string, unknown> | undefined;
        if (typeof provided?.then === 'function') throw new Error('start must not be async');
        for (const [key, { id, name }] of Object.entries(plugin.provides)) {
          if (provided?.[key] === undefined)
            throw new Error(`start did not return "${key}", its ${name}`);
          container.bind(id).toConstantValue(provided[key]);
        }
      });
    } catch (error) {
      const cause = isRunError(error) ? error.cause : undefined;
      if (!isInputError(cause)) throw error;
      // An error from a profiling run already has its place.
      if (cause.path?.[0] === 'models') throw cause;
      throw optionError([...path, ...(cause.path ?? [])], `: ${cause.message}`);
    }
  }
}

function createOracle(platform: CheckedPlatform): ProfilingOracle {
  const models = platform.members.filter(({ plugin }) => plugin.role === 'model');
  const run: ProfilingOracle['run'] = (controllers, duration = platform.duration) => {
    const members = [...models, ...checkSection('controllers', controllers)];
    try {
      return new Simulation({ ...platform, duration, members }, { profiling: true }).run().metrics;
    } catch (error) {
      if (isRunError(error)) error.message = `in a profiling run, ${error.message}`;
      throw error;
    }
  };
  let fullSpeed: Metrics | undefined;
  return { run, fullSpeed: () => (fullSpeed ??= run([])) };
}

/** Runs a platform to its end. */
export const simulate = (platform: Platform | CheckedPlatform): RunResult =>
  new Simulation(platform).run();
