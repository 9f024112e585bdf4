import type { Unit } from '@wattloom/kernel';
import { headingOf, scaleOf } from '../../files/headings.js';
import { unreadColumns, type Notes } from '../../files/notes.js';
import { columnName } from '../../files/table.js';

const INSTRUCTIONS = 'instructions|insts|instrs?|instretired|(retired|committed)inst(ruction)?s';

/** The names that each column goes by, and the unit of those that are not counts. */
const ROLES = {
  thread: { names: 'thread(id)?' },
  core: { names: '(core|cpu)(id)?' },
  instructions: { names: `(${INSTRUCTIONS})(retired|committed)?` },
  cycles: { names: '(cpu|core|clock)?cycles' },
  cpi: { names: 'cpi|cyclesperinstruction' },
  ipc: { names: 'ipc|instructionspercycle' },
  frequency: { names: '((cpu|core)\\d*|clock)?freq(uency)?|clock', unit: 'Hz' },
  duration: { names: 'duration|seconds', unit: 's' },
  time: { names: '(elapsed|run|wall)?time|elapsed|timestamp', unit: 's' },
  memoryseconds: { names: 'memory(seconds|time)', unit: 's' },
  l1misses: { names: 'l1d?(cache)?(misses|mpki)' },
  l2misses: { names: 'l2(cache)?(misses|mpki)' },
  llcmisses: { names: '(llc|l3)(cache|load)?(misses|mpki)|cachemisses' },
  branchmisses: { names: 'branch(misses|mpki|mispredictions)' },
  activity: { names: 'activity' },
  sleep: { names: 'sleep(time|seconds)?', unit: 's' },
  barrier: { names: 'barrier' },
} satisfies Record<string, { names: string; unit?: Unit }>;

export type Role = keyof typeof ROLES;

export interface Column {
  readonly index: number;
  readonly written: string;
  readonly unit: Unit | undefined;
  /** What its numbers are multiplied by. */
  readonly scale: number;
  /** Whether they are then for each instruction, and not for the row. */
  readonly isRate: boolean;
}

export interface Columns {
  readonly roles: ReadonlyMap<Role, Column>;
  readonly events: readonly (Column & { readonly name: string })[];
}

const EVENT = 'event';
const PER_THOUSAND = /^(m?pki|(per|\/) ?(1,?000|k|kilo-?|thousand) ?(i|inst\w*))$/i;

// A header's names have lost their brackets, so a unit is part of the name here.
const HEADER = new RegExp(
  `^(${INSTRUCTIONS})(in)?([kmgb]|bn|thousands?|[mb]illions?|x?1[0e]\\d*|count|total|retired|committed)?$`,
);

export const isHeader = (names: readonly string[]): boolean =>
  (names.includes('instructions') ||
    (names.some((name) => HEADER.test(name)) &&
      names.some((name) => /cycles|^(cpi|ipc)$/.test(name)))) &&
  !names.some((name) => /^\d/.test(name));

const roleOf = (name: string) =>
  (Object.keys(ROLES) as Role[]).find((role) => new RegExp(`^(${ROLES[role].names})$`).test(name));

/** A heading's role, and its column unless the unit is unknown. */
function columnOf(written: string, index: number): { role?: Role; column?: Column } {
  const [whole, heading] = [columnName(written), headingOf(written)];
  const { name, unit: stated } =
    roleOf(whole) && !roleOf(heading.name) ? { name: whole, unit: undefined } : heading;
  const role = name === 'memory' && stated && scaleOf(stated, 's') ? 'memoryseconds' : roleOf(name);
  if (!role) return {};
  const { unit }: { names: string; unit?: Unit } = ROLES[role];
  const isRate =
    role.endsWith('misses') && (name.endsWith('mpki') || PER_THOUSAND.test(stated ?? ''));
  // A percentage of misses is one of accesses, which no column counts.
  const isShare =
    /^(%|percent|ratio)$/i.test(stated ?? '') && !['activity', 'cpi', 'ipc'].includes(role);
  const scale = isRate ? 1e-3 : isShare ? undefined : scaleOf(stated, unit);
  return {
    role,
    column: scale === undefined ? undefined : { index, written, unit, scale, isRate },
  };
}

/** What each heading stands for. It says which columns are not read. */
export function columnsOf(headings: readonly string[], { assumed, warnings }: Notes): Columns {
  const roles = new Map<Role, Column>();
  const events: Columns['events'][number][] = [];
  const unread: string[] = [];
  const isExact = (index: number) => Object.hasOwn(ROLES, columnName(headings[index]));
  // Of two columns for one thing, that with the documented name is read.
  for (const index of [...headings.keys()].sort(
    (a, b) => Number(isExact(b)) - Number(isExact(a)),
  )) {
    const [written, name] = [headings[index], columnName(headings[index])];
    const { role, column } = columnOf(written, index);
    if (name.startsWith(EVENT) && name !== EVENT)
      events.push({
        index,
        written,
        name: name.slice(EVENT.length),
        unit: undefined,
        scale: 1,
        isRate: false,
      });
    else if (role && column && !roles.has(role)) roles.set(role, column);
    else if (role && !column && !roles.has(role) && role !== 'time')
      warnings.push(`The unit of the column "${written}" is unknown, so it is not read.`);
    else if (name !== '') unread.push(written);
    // It may hold lengths or time stamps, so it serves only as a check.
    if (roles.get('time')?.index === index) unread.push(written);
  }
  assumed.push(...unreadColumns(unread, 8));
  return { roles, events };
}
