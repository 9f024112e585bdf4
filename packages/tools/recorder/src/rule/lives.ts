import { FEW, type Dump } from './dumps.js';

/** One thread from its start to its end. Times are indices of dumps. */
export interface Life {
  readonly slot: number;
  readonly dumps: number[];
  /** Its last mark, or its first dump where it has none. */
  lastSeen: number;
  /** The dump at which it was created, and the thread that did so. */
  creation?: { readonly dump: number; readonly parent: Life };
}

function split(dumps: readonly Dump[]): Life[] {
  const current = new Map<number, Life>();
  const exited = new Set<number>();
  let unborn = 0;
  return dumps.map(({ slot, mark, counts }, index) => {
    let life = current.get(slot);
    // A thread runs a few more instructions on its way out, before another takes its slot.
    if (!life || (exited.has(slot) && unborn > 0 && (mark || counts.instructions >= FEW))) {
      current.set(slot, (life = { slot, dumps: [], lastSeen: index }));
      exited.delete(slot);
      unborn = Math.max(0, unborn - 1);
    }
    if (mark === 'create') unborn++;
    if (mark === 'exit') exited.add(slot);
    if (mark) life.lastSeen = index;
    life.dumps.push(index);
    return life;
  });
}

/**
 * The thread of each dump. Threads start in any order, but valgrind gives a new one its lowest free
 * slot, which tells the call that created it.
 */
export function livesOf(dumps: readonly Dump[]): Life[] {
  const owners = split(dumps);
  const latest = new Map<number, Life>();
  const pending: { dump: number; parent: Life; slot: number }[] = [];
  owners.forEach((life, dump) => {
    if (latest.get(life.slot) !== life) {
      latest.set(life.slot, life);
      const call = pending.findIndex(({ slot }) => slot === life.slot);
      life.creation = pending.splice(Math.max(0, call), 1).at(0);
    }
    if (dumps[dump].mark !== 'create') return;
    const taken = (slot: number) =>
      (latest.get(slot)?.lastSeen ?? -1) >= dump || pending.some((call) => call.slot === slot);
    let slot = 2;
    while (taken(slot)) slot++;
    pending.push({ dump, parent: life, slot });
  });
  return owners;
}
