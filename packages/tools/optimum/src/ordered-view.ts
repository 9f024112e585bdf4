import { stretched } from './curve.js';
import type { Job } from './job.js';
import { curveOf, type Moment } from './network.js';
import { constant, minus, plus, type Sum } from './program.js';
import type { Schedule } from './schedule.js';

/** Adds a job in the order that its barriers, forks, joins and waits impose, and gives its energy. */
export function inOrder(schedule: Schedule, job: Job): Sum {
  const { network, cuts, app } = job;
  const places = new Map<Moment, { time: Sum; section: number }>();
  let section = -1;
  for (const moment of network.inOrder()) {
    if (moment === cuts[section + 1]) section++;
    const time = moment === network.start ? constant(job.arrival) : schedule.instant();
    places.set(moment, { time, section });
  }
  const placeOf = (moment: Moment) => places.get(moment) ?? { time: constant(0), section: 0 };
  const sections = cuts.map((): Sum[] => []);
  const [energies, served] = [[] as Sum[], new Map<string, { span: Sum; section: number }[]>()];

  for (const { from, to, work, pool } of network.arcs) {
    const { time, energy } = schedule.activity(stretched(curveOf(work), app.repeat));
    const own = { ...placeOf(from), span: minus(placeOf(to).time, placeOf(from).time) };
    schedule.atMost(time, own.span);
    energies.push(energy);
    sections[own.section].push(energy);
    if (pool !== undefined) served.set(pool, [...(served.get(pool) ?? []), own]);
  }
  // A pool's tasks may be split freely among the threads that serve it.
  for (const [name, curve] of job.pools) {
    const servers = served.get(name);
    if (!servers) continue;
    const { time, energy } = schedule.activity(stretched(curve, app.repeat));
    schedule.atMost(time, plus(servers.map(({ span }) => span)));
    energies.push(energy);
    if (servers.every(({ section }) => section === servers[0].section))
      sections[servers[0].section].push(energy);
  }

  const last = placeOf(network.end).time;
  schedule.atMost(constant(job.arrival + job.fastest), last);
  schedule.atMost(last, schedule.end.time);
  const points = [...cuts.map((cut) => schedule.checkpoint(placeOf(cut).time)), schedule.end];
  sections.forEach((own, at) => schedule.spend(plus(own), points[at], points[at + 1]));
  return plus(energies);
}
