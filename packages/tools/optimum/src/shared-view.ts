import { toSeconds } from '@wattloom/kernel';
import type { Chip } from './chip.js';
import { inSeries, stretched, type Curve } from './curve.js';
import type { Job } from './job.js';
import { constant, minus, plus, times, type Sum } from './program.js';
import type { Schedule } from './schedule.js';

const append = <Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item) =>
  lists.get(key)?.push(item) ?? lists.set(key, [item]);

/** Whether threads can have to wait for a lock or for a core. */
export function isContended(jobs: readonly Job[], chip: Chip): boolean {
  const threads = jobs.flatMap(({ app }) => app.threads);
  const pins = jobs.flatMap(({ app }) => app.cores ?? []);
  return (
    threads.length > chip.cores ||
    new Set(pins).size < pins.length ||
    threads.some(({ steps }) => steps.some(({ kind }) => kind === 'lock'))
  );
}

/**
 * Adds the jobs in any order, but with no thread, lock or core busy for longer than there is time.
 * Gives the energy of each.
 */
export function withSharing(schedule: Schedule, jobs: readonly Job[], chip: Chip): Sum[] {
  const since = (arrival: number) => minus(schedule.end.time, constant(arrival));
  const [busy, pinned] = [new Map<number, Sum[]>(), new Map<number, Sum[]>()];

  const energies = jobs.map(({ app, arrival, pools, fastest }) => {
    const [own, locks] = [[] as Sum[], new Map<string, Sum[]>()];
    const add = (curve: Curve) => {
      const { time, energy } = schedule.activity(stretched(curve, app.repeat));
      own.push(energy);
      append(busy, arrival, time);
      return time;
    };
    const servers: Sum[] = [];
    const served = new Set<string>();
    app.threads.forEach(({ steps }, rank) => {
      const [held, parts] = [new Set<string>(), new Map<string, Curve[]>()];
      const pin = app.cores?.[rank];
      let [key, asleep, serves] = ['[]', 0, false];
      for (const step of steps) {
        if (step.kind === 'lock' || step.kind === 'unlock') {
          held[step.kind === 'lock' ? 'add' : 'delete'](step.name);
          key = JSON.stringify([...held].sort());
        } else if (step.kind === 'sleep') asleep += toSeconds(step.time) * app.repeat;
        else if (step.kind === 'serve') serves = !!served.add(`pool ${step.name}`);
        else if (step.kind === 'phase' && step.instructions > 0)
          append(parts, key, chip.costOf(step, pin).curve);
      }
      const spans = [...parts].map(([names, curves]) => {
        const time = add(inSeries(curves));
        for (const name of JSON.parse(names) as string[]) append(locks, name, time);
        if (pin !== undefined) append(pinned, pin, time);
        return time;
      });
      const spare = minus(since(arrival), plus([constant(asleep), ...spans]));
      schedule.atMost(constant(0), spare);
      if (serves) servers.push(spare);
    });
    const tasks = [...pools].flatMap(([name, curve]) => (served.has(name) ? add(curve) : []));
    if (tasks.length > 0) schedule.atMost(plus(tasks), plus(servers));
    for (const spans of locks.values()) schedule.atMost(plus(spans), since(arrival));
    schedule.atMost(constant(fastest), since(arrival));
    return plus(own);
  });

  for (const spans of pinned.values()) schedule.atMost(plus(spans), schedule.end.time);
  for (const arrival of someArrivals(jobs)) {
    const later = [...busy].flatMap(([own, spans]) => (own >= arrival ? spans : []));
    schedule.atMost(plus(later), times(chip.cores, since(arrival)));
  }
  return energies;
}

const MOST_ARRIVALS = 32;

/** Times of arrival, from the first on, at which the work that is yet to come is bounded. */
export function someArrivals(jobs: readonly Job[]): number[] {
  const all = [...new Set(jobs.map(({ arrival }) => arrival))].sort((a, b) => a - b);
  return all.filter((_, at) => at % Math.ceil(all.length / MOST_ARRIVALS) === 0);
}
