import { inSeries, NO_WORK, sideBySide, type Curve } from './curve.js';

/** Curves that are put together only when they are needed, so that each is thinned once. */
export type Work = Curve | { readonly join: typeof inSeries; readonly parts: Work[] };

export const curveOf = (work: Work): Curve =>
  'join' in work ? work.join(work.parts.map(curveOf)) : work;

/** It reuses and changes the `parts` of its arguments. */
function joined(join: typeof inSeries, first: Work, second: Work): Work {
  if (first === NO_WORK || second === NO_WORK) return first === NO_WORK ? second : first;
  const [longer, shorter] = [first, second]
    .map((work) => ('join' in work && work.join === join ? work.parts : [work]))
    .sort((a, b) => b.length - a.length);
  for (const part of shorter) longer.push(part);
  return { join, parts: longer };
}

/** A moment of a run, such as the opening of a barrier. */
export class Moment {
  readonly before = new Set<Arc>();
  readonly after = new Set<Arc>();
  /** Its plain arcs, by where they lead. */
  readonly toward = new Map<Moment, Arc>();
}

/** Work that lies between two moments. */
export interface Arc {
  readonly from: Moment;
  readonly to: Moment;
  work: Work;
  /** The pool whose tasks it shares with other arcs, in place of work of its own. */
  readonly pool?: string;
}

/** The order in which an application's work must be done. */
export class Network {
  readonly start = new Moment();
  readonly end = new Moment();
  readonly moments = new Set([this.start, this.end]);

  get arcs(): Arc[] {
    return [...this.moments].flatMap(({ after }) => [...after]);
  }

  moment(): Moment {
    const moment = new Moment();
    this.moments.add(moment);
    return moment;
  }

  connect(from: Moment, to: Moment, work: Work = NO_WORK, pool?: string): void {
    const twin = pool === undefined ? from.toward.get(to) : undefined;
    if (twin) {
      twin.work = joined(sideBySide, twin.work, work);
      return;
    }
    const arc = { from, to, work, pool };
    from.after.add(arc);
    to.before.add(arc);
    if (pool === undefined) from.toward.set(to, arc);
  }

  /** Removes every moment, but those of `kept`, that does not change the least energy for any time. */
  reduce(kept: readonly Moment[] = []): void {
    const fixed = new Set([this.start, this.end, ...kept]);
    const open = new Set(this.moments);
    for (const moment of open) {
      open.delete(moment);
      if (fixed.has(moment) || !this.moments.has(moment)) continue;
      for (const neighbour of this.bypass(moment)) open.add(neighbour);
    }
  }

  /** Each moment after all that must precede it. Those on a cycle, which is a deadlock, are missing. */
  inOrder(): Moment[] {
    const waiting = new Map([...this.moments].map((moment) => [moment, moment.before.size]));
    const order = [this.start];
    for (const moment of order) {
      for (const { to } of moment.after) {
        const left = (waiting.get(to) ?? 0) - 1;
        waiting.set(to, left);
        if (left === 0) order.push(to);
      }
    }
    return order;
  }

  /** The earliest time of each moment, in their order, with all work at its fastest. */
  earliest(): Map<Moment, number> {
    const times = new Map(this.inOrder().map((moment) => [moment, 0]));
    for (const [moment, time] of times) {
      for (const arc of moment.after) {
        arc.work = curveOf(arc.work);
        const known = times.get(arc.to);
        if (known !== undefined) times.set(arc.to, Math.max(known, time + arc.work.time));
      }
    }
    return times;
  }

  /** Removes a moment if its arcs can be merged, and gives the moments whose arcs have changed. */
  private bypass(moment: Moment): Moment[] {
    const lone = (arcs: Set<Arc>) => (arcs.size === 1 ? [...arcs] : []).find((arc) => !arc.pool);
    const [first, second] = [lone(moment.before), lone(moment.after)];
    let arcs: Arc[];
    if (first && second)
      arcs = [{ ...first, to: second.to, work: joined(inSeries, first.work, second.work) }];
    else if (first?.work === NO_WORK)
      arcs = [...moment.after].map((arc) => ({ ...arc, from: first.from }));
    else if (second?.work === NO_WORK)
      arcs = [...moment.before].map((arc) => ({ ...arc, to: second.to }));
    else return [];
    if (arcs.some(({ from, to }) => from === to)) return [];
    for (const arc of [...moment.before, ...moment.after]) {
      arc.from.after.delete(arc);
      arc.to.before.delete(arc);
      if (!arc.pool) arc.from.toward.delete(arc.to);
    }
    this.moments.delete(moment);
    for (const { from, to, work, pool } of arcs) this.connect(from, to, work, pool);
    return arcs.flatMap(({ from, to }) => [from, to]);
  }
}
