import { sum } from '@wattloom/kernel';
import { entryOf } from '../entry-of.js';
import { pointAfter, type Item, type Piece, type Point } from '../order/strand.js';
import { placesIn, type Lane } from './lanes.js';
import { gathered } from './merge-locks.js';

/** A summary takes about this many points of each thread, so fewer are left as they are. */
const POINTS_OF_SUMMARY = 4;

/** Threads that wait for one another often, from `from` to their last point at `to`. */
interface Knot {
  readonly from: number;
  to: number;
  readonly points: Point[];
  /** Of each thread, its time on the critical path, and the points of its summary. */
  readonly members: Map<number, { critical: number; first: Point; turn: Point; last: Point }>;
}

type Places = ReturnType<typeof placesIn>;

/** The points of one window, grouped by the threads that wait for each other in it. */
function groupsOf(points: readonly Point[], from: number, places: Places): Point[][] {
  const leaders = new Map<number, number>();
  const leaderOf = (point: Point) => {
    let lane = places.get(point)?.lane ?? 0;
    while (leaders.has(lane)) lane = leaders.get(lane) ?? lane;
    return lane;
  };
  for (const point of points)
    for (const other of point.meeting?.slice(0, 1) ?? point.after) {
      const [own, its] = [leaderOf(point), leaderOf(other)];
      if (other.at >= from && own !== its) leaders.set(Math.max(own, its), Math.min(own, its));
    }
  const groups = new Map<number, Point[]>();
  for (const point of points) entryOf(groups, leaderOf(point), () => []).push(point);
  return [...groups.values()];
}

/** When each point is reached, which is before it is passed if the thread waits there. */
function arrivalsIn(lanes: readonly Lane[]): Map<Point, number> {
  const arrivals = new Map<Point, number>();
  for (const lane of lanes) {
    let now = 0;
    for (const item of lane) {
      if (item.kind === 'point') arrivals.set(item, now);
      now = item.kind === 'point' ? item.at : now + item.time;
    }
  }
  return arrivals;
}

/** Walks back from a knot's last point, always along whatever was waited for. */
function addCriticalPath(
  { from, points, members }: Knot,
  lanes: readonly Lane[],
  places: Places,
  arrivals: ReadonlyMap<Point, number>,
): void {
  const arrival = (point: Point) => arrivals.get(point) ?? 0;
  const latest = (some: readonly Point[], time: (point: Point) => number) =>
    some.reduce((a, b) => (time(b) > time(a) ? b : a));
  let point: Point | undefined = latest(points, ({ at }) => at);
  while (point && point.at > from) {
    if (point.meeting) point = latest(point.meeting, arrival);
    else if (point.at > arrival(point) && point.after.length > 0) {
      point = latest(point.after, ({ at }) => at);
      continue;
    }
    const { lane = 0, index = 0 }: { lane?: number; index?: number } = places.get(point) ?? {};
    const reached = point.at;
    let before = index - 1;
    while (before >= 0 && lanes[lane][before].kind !== 'point') before--;
    point = lanes[lane][before] as Point | undefined;
    const member = members.get(lane);
    if (member) member.critical += reached - Math.max(from, point?.at ?? 0);
  }
}

function knotsOf(lanes: readonly Lane[], window: number): Knot[] {
  const [places, arrivals] = [placesIn(lanes), arrivalsIn(lanes)];
  const windows = new Map<number, Point[]>();
  for (const point of places.keys())
    entryOf(windows, Math.floor(point.at / window), () => []).push(point);
  return [...windows]
    .sort(([a], [b]) => a - b)
    .flatMap(([index, all]) =>
      groupsOf(all, index * window, places).flatMap((points) => {
        const knot: Knot = { from: index * window, to: 0, points, members: new Map() };
        let weight = 0;
        for (const point of points) {
          knot.to = Math.max(knot.to, point.at);
          weight += Math.max(1, point.after.length);
          entryOf(knot.members, places.get(point)?.lane ?? 0, () => {
            const [first, turn, last] = [pointAfter(), pointAfter(), pointAfter()];
            return { critical: 0, first, turn, last };
          });
        }
        if (weight <= POINTS_OF_SUMMARY * knot.members.size) return [];
        addCriticalPath(knot, lanes, places, arrivals);
        return knot;
      }),
    );
}

/** Takes `time` off the front of some pieces. */
function cut(pieces: Piece[], time: number): Piece[] {
  const front: Piece[] = [];
  while (pieces.length > 0 && time > 0) {
    const part = { ...pieces[0], time: Math.min(time, pieces[0].time) };
    front.push(part);
    time -= part.time;
    if (part.time < pieces[0].time) pieces[0] = { ...part, time: pieces[0].time - part.time };
    else pieces.shift();
  }
  return front;
}

/**
 * Where threads wait for one another many times within a `window`, a summary replaces those waits.
 * The threads meet at its start and at its end. Between, each does its share of the critical path
 * in turn, and the rest of its work beside the others. So the work and the length stay the same.
 */
export function withMergedWaits(lanes: readonly Lane[], window: number): Lane[] {
  const places = placesIn(lanes);
  const standIns = new Map<Point, Point>();
  const plans = lanes.map((): { knot: Knot; before: Point[]; offset: number }[] => []);
  for (const knot of knotsOf(lanes, window)) {
    const members = [...knot.members.values()];
    for (const end of ['first', 'last'] as const) {
      const meeting = members.map((member) => member[end]);
      if (meeting.length > 1) for (const point of meeting) point.meeting = meeting;
    }
    for (const point of knot.points) {
      const member = knot.members.get(places.get(point)?.lane ?? 0);
      if (member) standIns.set(point, member.last);
    }
    let [before, offset]: [Point[], number] = [[], 0];
    for (const [lane, { critical, turn }] of knot.members) {
      plans[lane].push({ knot, before: critical > 0 ? before : [], offset });
      if (critical > 0) [before, offset] = [[turn], offset + critical];
    }
  }

  const copies = new Map<Point, Point>();
  const copyOf = (point: Point) => standIns.get(point) ?? entryOf(copies, point, pointAfter);
  const meetings = new Map<Point[], Point[]>();

  return lanes.map((lane, number) => {
    const items: Item[] = [];
    let [next, now] = [0, 0];
    let rest: Piece[] = [];

    /** The lane's items until a time. It stops at a point of a knot, unless `own` stands for that. */
    function until(time: number, own?: Point): Item[] {
      const taken: Item[] = [];
      for (;;) {
        for (const piece of cut(rest, time - now)) {
          taken.push(piece);
          now += piece.time;
        }
        const item = lane.at(next);
        if (rest.length > 0 || !item) return taken;
        if (item.kind !== 'point') rest = [item];
        else if (own ? standIns.get(item) !== own : standIns.has(item)) return taken;
        else {
          taken.push(item);
          now = item.at;
        }
        next++;
      }
    }

    function keep(item: Item): void {
      if (item.kind !== 'point') return void items.push(item);
      const { after, meeting } = item;
      const copy = Object.assign(copyOf(item), { after: after.map(copyOf) });
      copy.meeting = meeting && entryOf(meetings, meeting, () => meeting.map(copyOf));
      items.push(copy);
    }

    for (const { knot, before, offset } of plans[number]) {
      const member = knot.members.get(number);
      if (!member) continue;
      until(knot.from).forEach(keep);
      const inside = until(knot.to, member.last);
      const earlier = inside.flatMap((item) => (item.kind === 'point' ? item.after : []));
      const pieces = gathered(inside.filter((item) => item.kind !== 'point'));
      const slack = sum(pieces.map(({ time }) => time)) - member.critical;
      items.push(
        pointAfter(earlier.filter(({ at }) => at < knot.from).map(copyOf)),
        member.first,
        ...cut(pieces, member.critical > 0 ? Math.min(slack, offset) : 0),
        pointAfter(before),
        ...cut(pieces, member.critical),
        member.turn,
        ...pieces,
        member.last,
      );
    }
    until(Infinity).forEach(keep);
    return items;
  });
}
