import type { Phase, Step, Thread } from '@wattloom/contracts';
import { countsOf, FEW, type Counts, type Dump } from './dumps.js';
import { livesOf, type Life } from './lives.js';

type Steps = Map<number, Step>;

/**
 * Callgrind does not tell barriers apart. One opens when a thread leaves that has seen none open
 * since it arrived. Each thread belongs to the last opening before it left.
 */
function addBarriers(dumps: readonly Dump[], ranks: readonly number[], steps: Steps): void {
  const openings: number[][] = [];
  const arrivals = new Map<number, { dump: number; opened: number }>();
  dumps.forEach(({ mark }, dump) => {
    if (mark === 'arrive') arrivals.set(ranks[dump], { dump, opened: openings.length });
    const arrival = mark === 'leave' && arrivals.get(ranks[dump]);
    if (!arrival) return;
    if (arrival.opened === openings.length) openings.push([]);
    openings[openings.length - 1].push(arrival.dump);
    arrivals.delete(ranks[dump]);
  });
  const names = new Map<string, string>();
  for (const arrived of openings) {
    const members = String(arrived.map((dump) => ranks[dump]).sort((a, b) => a - b));
    const name = names.get(members) ?? String(names.size + 1);
    names.set(members, name);
    for (const dump of arrived) steps.set(dump, { kind: 'barrier', name, count: arrived.length });
  }
}

/** A join is taken to be for the caller's oldest child that had ended, or else for anyone's. */
function addJoins(
  dumps: readonly Dump[],
  owners: readonly Life[],
  lives: readonly Life[],
  steps: Steps,
): void {
  const unjoined = [...lives.entries()].filter(([, life]) => life.creation);
  dumps.forEach(({ mark }, dump) => {
    if (mark !== 'joined') return;
    const ended = unjoined.filter(([, life]) => life.lastSeen < dump);
    const joined = ended.find(([, life]) => life.creation?.parent === owners[dump]) ?? ended.at(0);
    if (!joined) return;
    unjoined.splice(unjoined.indexOf(joined), 1);
    steps.set(dump, { kind: 'join', thread: joined[0] });
  });
}

/** The threads of a recorded run, in the order in which they were created. */
export function threadsOf(dumps: readonly Dump[], phaseOf: (counts: Counts) => Phase): Thread[] {
  const owners = livesOf(dumps);
  const born = (life: Life) => life.creation?.dump ?? life.dumps[0] - 0.5;
  const lives = [...new Set(owners)].sort((a, b) => born(a) - born(b));
  const rankOf = new Map(lives.map((life, rank) => [life, rank]));
  const syncs: Steps = new Map();
  lives.forEach(
    ({ creation }, thread) => creation && syncs.set(creation.dump, { kind: 'fork', thread }),
  );
  addBarriers(
    dumps,
    owners.map((life) => rankOf.get(life) ?? 0),
    syncs,
  );
  addJoins(dumps, owners, lives, syncs);

  return lives.map((life) => {
    const items: (Step | Counts)[] = [];
    for (const dump of life.dumps) {
      const { counts } = dumps[dump];
      const last = items.at(-1);
      if (last && !('kind' in last) && Math.min(last.instructions, counts.instructions) < FEW)
        items[items.length - 1] = countsOf((name) => last[name] + counts[name]);
      else if (counts.instructions > 0) items.push(counts);
      const sync = syncs.get(dump);
      if (sync) items.push(sync);
    }
    return { steps: items.map((item) => ('kind' in item ? item : phaseOf(item))) };
  });
}
