import type { Application, Step } from '@wattloom/contracts';
import { toSeconds } from '@wattloom/kernel';
import type { Chip } from './chip.js';
import { inSeries, NO_WORK, type Curve } from './curve.js';
import { Network, type Moment, type Work } from './network.js';

/** The counter that a step raises, if any. */
function counterOf(step: Step): string | undefined {
  if (step.kind === 'post') return `post ${step.event}`;
  const isCounted = step.kind === 'put' || step.kind === 'take' || step.kind === 'barrier';
  return isCounted ? `${step.kind} ${step.name}` : undefined;
}

function entry<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  if (!map.has(key)) map.set(key, create());
  return map.get(key) as Value;
}

/** How often each thread raises a counter. */
interface Tally {
  total: number;
  readonly byThread: Map<number, number>;
}

function talliesOf({ threads }: Application): Map<string, Tally> {
  const tallies = new Map<string, Tally>();
  threads.forEach(({ steps }, thread) => {
    for (const step of steps) {
      const counter = counterOf(step);
      if (counter === undefined) continue;
      const tally = entry(tallies, counter, () => ({ total: 0, byThread: new Map() }));
      tally.total++;
      tally.byThread.set(thread, (tally.byThread.get(thread) ?? 0) + 1);
    }
  });
  return tallies;
}

/**
 * One round of an application, with only what holds in every run. A counter that has reached n has
 * had from each thread at least what the others could not supply. Of a thread's waits, the first,
 * the last and every `stride`-th are kept; leaving one out can only lower the bound.
 */
export function networkOf(app: Application, chip: Chip, stride = 1): Network {
  const network = new Network();
  const tallies = talliesOf(app);
  const named = new Map<string, Moment>();
  const momentOf = (name: string) => entry(named, name, () => network.moment());
  const raises = new Map<string, Moment[]>();
  const awaited = new Map<Moment, { counter: string; count: number }>();
  const forked = new Set(
    app.threads.flatMap(({ steps }) =>
      steps.flatMap((step) => (step.kind === 'fork' ? step.thread : [])),
    ),
  );
  const owedBy = (thread: number, counter: string, count: number) => {
    const tally = tallies.get(counter);
    return tally ? count - (tally.total - (tally.byThread.get(thread) ?? 0)) : 0;
  };

  app.threads.forEach(({ steps }, thread) => {
    let at = forked.has(thread) ? momentOf(`fork ${thread}`) : network.start;
    let pending: Curve[] = [];
    let waits = 0;
    const lastWait = steps.findLastIndex(({ kind }) => /^(wait|put|take)$/.test(kind));
    const raised = (counter: string) => entry(raises, `${thread} ${counter}`, (): Moment[] => []);

    function reach(next: Moment): Moment {
      const work: Work = pending.length > 0 ? { join: inSeries, parts: pending } : NO_WORK;
      network.connect(at, next, work);
      pending = [];
      return (at = next);
    }
    const mark = () => (pending.length > 0 ? reach(network.moment()) : at);

    function awaitCount(counter: string, count: number, index: number): void {
      if (count < 1 || (waits++ % stride > 0 && index !== lastWait)) return;
      const met = momentOf(`${count} ${counter}`);
      awaited.set(met, { counter, count });
      const own = raised(counter)[owedBy(thread, counter, count) - 1];
      if (pending.length === 0 && own === at) at = met;
      else network.connect(met, reach(network.moment()));
    }

    steps.forEach((step, index) => {
      const counter = counterOf(step);
      const count = counter === undefined ? 0 : raised(counter).push(mark());
      if (step.kind === 'phase' && step.instructions > 0)
        pending.push(chip.costOf(step, app.cores?.[thread]).curve);
      else if (step.kind === 'sleep') pending.push({ ...NO_WORK, time: toSeconds(step.time) });
      else if (step.kind === 'wait') awaitCount(`post ${step.event}`, step.count, index);
      else if (step.kind === 'take') awaitCount(`put ${step.name}`, count, index);
      else if (step.kind === 'put') awaitCount(`take ${step.name}`, count - step.capacity, index);
      else if (step.kind === 'fork') network.connect(mark(), momentOf(`fork ${step.thread}`));
      else if (step.kind === 'join')
        network.connect(momentOf(`end ${step.thread}`), reach(network.moment()));
      else if (step.kind === 'serve')
        network.connect(mark(), (at = network.moment()), NO_WORK, `pool ${step.name}`);
      else if (step.kind === 'barrier' && counter !== undefined) {
        // Where more threads use a barrier than it waits for, who meets whom depends on the run.
        const isWhole = tallies.get(counter)?.byThread.size === step.count;
        if (isWhole && count % stride === 0) reach(momentOf(`${count} ${counter}`));
      }
    });
    reach(momentOf(`end ${thread}`));
  });

  for (const [met, { counter, count }] of awaited) {
    for (const thread of tallies.get(counter)?.byThread.keys() ?? []) {
      const raise = raises.get(`${thread} ${counter}`)?.[owedBy(thread, counter, count) - 1];
      if (raise) network.connect(raise, met);
    }
  }
  for (const moment of named.values()) {
    if (moment.after.size === 0) network.connect(moment, network.end);
    if (moment.before.size === 0) dropFree(network, moment);
  }
  return network;
}

/** Drops a wait that no particular thread must satisfy, since it cannot be proven to delay anything. */
function dropFree(network: Network, moment: Moment): void {
  for (const arc of moment.after) arc.to.before.delete(arc);
  network.moments.delete(moment);
}
