import { checkOptions, isInputError, type Plugin } from '@wattloom/kernel';
import { childOf, type Description, type Place } from '../platform/description.js';
import { withOption } from '../platform/settings.js';

/** A controller in a platform. */
export interface Entrant {
  readonly key: string;
  readonly plugin: Plugin;
  readonly description: Description;
}

/** An option that states the problem, with the controller that it was taken from. */
interface Statement {
  readonly value: unknown;
  readonly from: string;
  readonly place: Place;
  readonly isDefault: boolean;
}

export const optionsOf = ({ key, description }: Omit<Entrant, 'plugin'>): unknown =>
  childOf(childOf(description.value, 'controllers'), key) || {};

/** Nothing, if the plugin refuses these options. */
export function tryOptions(plugin: Plugin, options: unknown) {
  try {
    return checkOptions(plugin.options, options, []);
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

const isBlank = (value: unknown) =>
  value === undefined || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);

/** The options that state the problem, such as a deadline. A written value beats a default, and an earlier controller a later one. */
export function problemOf(entrants: readonly Entrant[]): Map<string, Statement> {
  const problem = new Map<string, Statement>();
  const withDefaults = (each: Entrant) => tryOptions(each.plugin, optionsOf(each))?.written;
  for (const read of [optionsOf, withDefaults]) {
    for (const entrant of entrants) {
      const { key, plugin, description } = entrant;
      for (const option of plugin.problem ?? []) {
        const value = problem.has(option) ? undefined : childOf(read(entrant), option);
        if (isBlank(value)) continue;
        const place = description.placeOf(['controllers', key, option, 'path']);
        problem.set(option, { value, from: key, place, isDefault: read === withDefaults });
      }
    }
  }
  return problem;
}

/** Whether two ways to write an option come to the same, such as `1 ms` and `1000 us`. */
function isSame(entrant: Entrant, option: string, value: unknown): boolean {
  const own = optionsOf(entrant) as object;
  const [mine, theirs] = [own, { ...own, [option]: value }].map((options) =>
    JSON.stringify(childOf(tryOptions(entrant.plugin, options)?.value, option)),
  );
  return mine === theirs;
}

/** Gives the controllers of one rival the problem, and says where they cannot take it or have another. */
export function withProblem(
  platform: Description,
  parts: readonly Entrant[],
  problem: ReadonlyMap<string, Statement>,
): { description: Description; handicaps: string[] } {
  let description = platform;
  const [unable, other]: string[][] = [[], []];
  // A rival that takes a part of the problem is not marked for lacking an option left at its default.
  const takesAny = parts.some(({ plugin }) => plugin.problem?.some((each) => problem.has(each)));
  for (const [option, { value, place, isDefault }] of problem) {
    const takers = parts.filter(({ plugin }) => plugin.problem?.includes(option));
    if (takers.length === 0 && !(isDefault && takesAny)) unable.push(option);
    for (const taker of takers) {
      if (isBlank(childOf(optionsOf(taker), option)))
        description = withOption(description, ['controllers', taker.key, option], value, place);
      else if (!isSame(taker, option, value)) other.push(option);
    }
  }
  const listed = (options: string[]) =>
    `${options.map((option) => `"${option}"`).join(', ')} of ${[...new Set(options.map((option) => problem.get(option)?.from))].join(' and ')}`;
  const handicaps = [
    ...(unable.length > 0 ? [`cannot take ${listed(unable)}`] : []),
    ...(other.length > 0 ? [`has values of its own for ${listed(other)}`] : []),
  ];
  return { description, handicaps };
}
