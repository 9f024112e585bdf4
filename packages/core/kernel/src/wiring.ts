import { optionError } from './errors.js';
import type { Member } from './platform.js';
import type { Need, Token } from './token.js';

/** The services that a member asks for under its options, by their key in its context. */
export function requestsOf({ plugin, value }: Member): [string, Need<unknown>][] {
  return Object.entries({ ...plugin.needs, ...plugin.drives }).filter(
    ([, need]) => need.wanted?.(value as never) ?? true,
  );
}

/** The actuators that a member drives under its options. */
export const actuatorsOf = (member: Member): Token<unknown>[] =>
  requestsOf(member).flatMap(([, need]) => (need.actuator ? [need] : []));

/** Maps each token to the one member that claims it. */
function exclusive(
  members: readonly Member[],
  claimsOf: (member: Member) => Token<unknown>[],
  verb: string,
): Map<symbol, Member> {
  const holders = new Map<symbol, Member>();
  for (const member of members) {
    for (const { id, name } of claimsOf(member)) {
      const other = holders.get(id);
      if (other)
        throw optionError(
          member.path,
          `and ${other.path.join('.')} both ${verb} ${name}. Keep one of them.`,
        );
      holders.set(id, member);
    }
  }
  return holders;
}

/** Checks that the members fit together, and puts each one after those that it depends on. */
export function startOrder(
  members: readonly Member[],
  builtIn: readonly Token<unknown>[],
): Member[] {
  const providers = exclusive(members, ({ plugin }) => Object.values(plugin.provides), 'provide');
  const driven = (member: Member) => actuatorsOf(member).filter(({ id }) => providers.has(id));
  exclusive(members, driven, 'drive');

  const order = new Set<Member>();
  function visit(member: Member, chain: readonly Member[]): void {
    if (order.has(member)) return;
    if (chain.includes(member)) {
      const names = [...chain.slice(chain.indexOf(member)), member].map(
        ({ plugin }) => plugin.name,
      );
      throw optionError(member.path, `cannot start, since it needs itself: ${names.join(' → ')}.`);
    }
    for (const [, need] of requestsOf(member)) {
      const provider = providers.get(need.id);
      if (provider) visit(provider, [...chain, member]);
      else if (!need.optional && !builtIn.some(({ id }) => id === need.id)) {
        const [plugin, section = 'models'] = need.providedBy?.split(' under ') ?? [];
        const fix = plugin ? ` Add ${plugin} under ${section}.` : '';
        throw optionError(
          member.path,
          `needs ${need.name}, which nothing in this platform provides.${fix}`,
        );
      }
    }
    order.add(member);
  }
  for (const member of members) visit(member, []);
  return [...order];
}
