import { objects, type Follower, type Point, type Strand } from './strand.js';

/** Barriers, and OpenMP's regions and tasks, whose order the library has already worked out. */
export function followMeetings(): Follower {
  const barrierAt = objects(() => ({ count: 1, arrived: [] as Point[] }));
  const releasesOf = objects(() => new Map<Strand, Point>());
  return {
    barrier: ({ object, argument: count }, strand) =>
      Object.assign(barrierAt(strand, object), { count, arrived: [] }),
    meet({ object, argument }, strand) {
      const barrier = barrierAt(strand, object);
      const point = strand.point();
      if (barrier.arrived.push(point) < (argument || barrier.count)) return;
      const meeting = barrier.arrived.splice(0);
      if (meeting.length > 1) for (const each of meeting) each.meeting = meeting;
    },
    release: ({ object }, strand) => releasesOf(strand, object).set(strand, strand.point()),
    acquire: ({ object }, strand) => strand.point([...releasesOf(strand, object).values()]),
    dynamic: (_, strand) => (strand.choices = Infinity),
  };
}
