import { indexInto, type ThreadInfo } from '@wattloom/contracts';
import { DRIVES, type Action, type Drive } from './action.js';
import type { Sensors } from './observation.js';

function refuse(message: string): never {
  throw new RangeError(message);
}

function checkLevels({ levels: chip }: Sensors, { levels, frequencies }: Action): void {
  if (!levels?.length || !chip) return;
  if (frequencies?.length) refuse('an action has levels or frequencies, but not both');
  if (levels.length !== chip.domains.length)
    refuse(`there are ${chip.domains.length} domains, but ${levels.length} levels were asked for`);
  levels.forEach((level, domain) => indexInto(chip.domains[domain].levels, level, 'level'));
}

function checkStarts({ jobs }: Sensors, { starts }: Action, take: (core: number) => void): void {
  const [started, kinds] = [new Set<number>(), new Map<number, number>()];
  for (const { job: id, cores } of starts ?? []) {
    const job = jobs?.queue.find((each) => each.id === (id ?? 0));
    if (!job || started.has(job.id)) refuse(`job ${id ?? 0} is not in the queue`);
    started.add(job.id);
    if (cores?.length && cores.length !== job.size)
      refuse(`job ${job.id} has ${job.size} threads, but got ${cores.length} cores`);
    const left = kinds.get(job.kind) ?? jobs?.freeSlots(job.kind) ?? 0;
    if (left === 0) refuse(`job ${job.id} cannot start, since every slot of ${job.name} is in use`);
    kinds.set(job.kind, left - 1);
    cores?.forEach(take);
  }
}

/** Goes through the parts of an action that concern threads and cores, without changing the chip. */
function checkThreads(chip: Sensors, action: Action): void {
  const { cores, speeds, threads, jobs } = chip;
  const all = threads?.all ?? [];
  const gated = Array.from({ length: cores?.count ?? 0 }, (_, core) => speeds?.of(core) === 0);
  const changed = new Map<ThreadInfo, 'suspended' | 'ready'>();
  const stateOf = (thread: ThreadInfo) => changed.get(thread) ?? thread.state;
  const hasCore = (each: ThreadInfo) =>
    !['pending', 'finished', 'suspended'].includes(stateOf(each));
  function take(core: number): void {
    if (indexInto(gated, core, 'core') && !jobs?.wakes) refuse(`core ${core} is gated`);
    gated[core] = false;
  }
  function placed(index: number, verb: string): ThreadInfo {
    const thread = indexInto(all, index, 'thread');
    if (!hasCore(thread)) refuse(`${thread.name} cannot ${verb}, since it is ${stateOf(thread)}`);
    return thread;
  }

  for (const core of action.wake ?? []) if (indexInto(gated, core, 'core')) gated[core] = false;
  for (const index of action.suspend ?? []) changed.set(placed(index, 'be suspended'), 'suspended');
  const moved = new Set<ThreadInfo>();
  for (const move of action.moves ?? []) {
    const [thread, core] = [placed(move.thread ?? 0, 'move'), move.core ?? 0];
    if (thread.pinned) refuse(`${thread.name} is pinned to core ${thread.core}`);
    if (moved.has(thread)) refuse(`${thread.name} cannot make two moves at once`);
    if (indexInto(gated, core, 'core'))
      refuse(`core ${core} is gated, so no thread can move to it`);
    moved.add(thread);
  }
  for (const { thread: index, core } of action.resume ?? []) {
    const thread = indexInto(all, index ?? 0, 'thread');
    if (stateOf(thread) !== 'suspended')
      refuse(`${thread.name} cannot be resumed, since it is ${stateOf(thread)}`);
    changed.set(thread, 'ready');
    if (typeof core !== 'number') continue;
    if (thread.pinned) refuse(`${thread.name} is pinned, so resume it without a core`);
    take(core);
  }
  checkStarts(chip, action, take);
  const isBusy = Boolean(action.starts?.length) || all.some(hasCore);
  const isDark = isBusy && !jobs?.wakes && gated.every(Boolean);
  for (const core of action.gate ?? []) {
    indexInto(gated, core, 'core');
    const pinned = all.find((each) => each.pinned && hasCore(each) && (each.core ?? core) === core);
    if (pinned) refuse(`core ${core} cannot be gated, since ${pinned.name} may be pinned to it`);
    gated[core] = true;
  }
  if (isDark || (isBusy && action.gate?.length && gated.every(Boolean)))
    refuse('every core would be gated, but there are threads to run');
}

/** Throws a `RangeError` for an action of which any part could not be carried out. */
export function checkAction(chip: Sensors, drives: readonly Drive[], action: Action): void {
  let concernsThreads = false;
  for (const [drive, parts] of Object.entries(DRIVES)) {
    const part = parts.find((each) => action[each]?.length);
    if (part && !drives.includes(drive as Drive))
      refuse(`the action has "${part}", so add ${drive} to "drives"`);
    concernsThreads ||= part !== undefined && drive !== 'levels';
  }
  checkLevels(chip, action);
  if (concernsThreads) checkThreads(chip, action);
}
