import { completeOptions, valueAt } from './option-shape.js';
import type { Member } from './platform.js';
import type { Has } from './plugin.js';

type Tree = Readonly<Record<string, unknown>> | undefined;

function without(root: unknown, [key, ...rest]: readonly string[]): unknown {
  const child = rest.length > 0 ? without((root as Tree)?.[key], rest) : undefined;
  return Array.isArray(root) ? root.with(Number(key), child) : { ...(root as Tree), [key]: child };
}

/** A default that is written out, as in a trace, is not a setting. */
function isSet({ plugin, written, path: place }: Member, option: string): boolean {
  const path = option.split('.');
  const value = valueAt(written, path);
  if (value === undefined) return false;
  const usual = valueAt(completeOptions(plugin.options, without(written, path), place), path);
  return usual === undefined || JSON.stringify(value) !== JSON.stringify(usual);
}

/** A warning for each thing that the user has set for this member, and that takes no part in the run. */
export function warningsOfIgnored(member: Member, members: readonly Member[]): string[] {
  const has: Has = ({ id }) =>
    members.some(
      (other) =>
        other !== member && Object.values(other.plugin.provides).some((each) => each.id === id),
    );
  return (member.plugin.ignores?.(member.value as never, has) ?? []).flatMap((ignored) => {
    if (!ignored) return [];
    const { options, since } = ignored;
    if (!options) return `it takes no part in this run, since ${since}.`;
    const set = options.filter((option) => isSet(member, option));
    if (set.length === 0) return [];
    return `${set.join(' and ')} ${set.length > 1 ? 'have' : 'has'} no effect, since ${since}.`;
  });
}
