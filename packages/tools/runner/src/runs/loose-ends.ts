import { createHook, executionAsyncResource } from 'node:async_hooks';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { isRunError, messageOf, RunError, type Member, type Simulation } from '@wattloom/kernel';
import { uptime } from './stopwatch.js';

/** How long a run that has ended waits for what its plugins began. */
const PATIENCE_MILLISECONDS = 1000;
/** Sockets and pipes are left out, since they stay open with nothing to do. */
const ENDS_BY_ITSELF = /^(PROMISE|Timeout|Immediate|FSREQ.*)$/;

interface Work {
  readonly watch: LooseEnds;
  readonly plugin: string;
}

const works = new WeakMap<object, Work>();
const watches = new Set<LooseEnds>();

/** Fails the run whose plugin caused an error. Any other error is thrown again, unless another listener has it. */
function hear(event: string, error: unknown, resource: object): void {
  const work = works.get(resource);
  if (work) work.watch.fail(work.plugin, error);
  else if (process.listenerCount(event) < 2) throw error;
}

const hearRejection = (error: unknown, promise: object) =>
  hear('unhandledRejection', error, promise);
const hearException = (error: unknown) =>
  hear('uncaughtException', error, executionAsyncResource());

/**
 * Whether an error that nothing caught is a plugin's, so that its run will report it.
 * @internal
 */
export const isWatched = (): boolean =>
  watches.has(works.get(executionAsyncResource())?.watch as LooseEnds);

/**
 * Follows the promises and timers that plugins start during a run. Their errors fail it, and it
 * does not count as done before they are.
 * @internal
 */
export class LooseEnds {
  private simulation: Simulation | undefined;
  private failure: RunError | undefined;
  private readonly open = new Map<number, { plugin: string; timer?: NodeJS.Timeout }>();
  private readonly resumed = new Set<string>();
  private readonly awaiting = new Set<string | undefined>();
  private readonly hook = createHook({
    init: (id, type, _, resource) => this.begin(id, type, resource),
    before: (id) => this.resume(id),
    promiseResolve: (id) => this.open.delete(id),
    destroy: (id) => this.open.delete(id),
  });

  constructor(private readonly members: readonly Member[]) {}

  /** The plugin whose asynchronous code is running. */
  readonly culprit = (): string | undefined => works.get(executionAsyncResource())?.plugin;

  /** To be called before any plugin starts. */
  watch(simulation: Simulation): void {
    if (this.members.length === 0) return;
    this.simulation = simulation;
    this.hook.enable();
    if (watches.add(this).size === 1)
      process.on('unhandledRejection', hearRejection).on('uncaughtException', hearException);
  }

  fail(plugin: string, error: unknown): void {
    this.failure ??= isRunError(error)
      ? error
      : new RunError(`${plugin} failed in its asynchronous code: ${messageOf(error)}`);
  }

  /** Throws the first such error. */
  check(): void {
    if (this.failure) throw this.failure;
  }

  /** Waits for what is still under way when the run has ended, and gives warnings. */
  async finish(): Promise<string[]> {
    if (!this.simulation) return [];
    const deadline = uptime() + PATIENCE_MILLISECONDS;
    const unfinished = () =>
      [...this.open.values()].filter(
        ({ plugin, timer }) => !this.awaiting.has(plugin) && (timer?.hasRef() ?? true),
      );
    await this.simulation.during(setImmediate());
    while (!this.failure && unfinished().length > 0 && uptime() < deadline)
      await this.simulation.during(setTimeout(1));
    this.check();
    const ticking = unfinished().find(({ timer }) => timer);
    if (ticking)
      throw new RunError(
        `${ticking.plugin} set a real timer, which had not fired when the run ended. Use sim.after or sim.every, which count simulated time.`,
      );
    for (const { plugin } of unfinished()) this.resumed.add(plugin);
    return this.members
      .map(({ plugin }) => plugin)
      .filter(
        ({ name, role }) =>
          role !== 'observer' && this.resumed.has(name) && !this.awaiting.has(name),
      )
      .map(
        ({ name }) =>
          `${name}: it runs asynchronous code without sim.await, so its results can depend on real time.`,
      );
  }

  /** Lets the errors that are due come in, and stops the plugins' timers. */
  async close(): Promise<void> {
    if (!this.simulation) return;
    for (const { timer, plugin } of this.open.values())
      if (!this.awaiting.has(plugin)) clearTimeout(timer);
    await setImmediate();
    this.hook.disable();
    if (watches.delete(this) && watches.size === 0)
      process.off('unhandledRejection', hearRejection).off('uncaughtException', hearException);
  }

  private begin(id: number, type: string, resource: object): void {
    const parent = works.get(executionAsyncResource());
    const actor = this.simulation?.actor;
    const plugin = actor ?? (parent?.watch === this ? parent.plugin : undefined);
    if (plugin === undefined || !this.members.some((member) => member.plugin.name === plugin))
      return;
    works.set(resource, { watch: this, plugin });
    if (ENDS_BY_ITSELF.test(type))
      this.open.set(id, {
        plugin,
        timer: type === 'Timeout' ? (resource as NodeJS.Timeout) : undefined,
      });
  }

  private resume(id: number): void {
    const work = this.open.get(id);
    if (!work) return;
    this.resumed.add(work.plugin);
    this.awaiting.add(this.simulation?.awaited);
  }
}
