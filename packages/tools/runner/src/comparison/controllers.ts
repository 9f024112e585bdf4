import { actuatorsOf, type Need, type Token } from '@wattloom/kernel';
import type { Catalogue } from '../platform/catalogue.js';
import { lookUp, sectionsOf } from '../platform/check.js';
import { located, withValue, type Description, type Place } from '../platform/description.js';
import { partsOf, type Part } from './rival-names.js';
import { parseOptionPath, withOption } from '../platform/settings.js';
import { optionsOf, problemOf, tryOptions, withProblem, type Entrant } from './shared-problem.js';

/**
 * The keys of the controllers that a platform lists.
 * @internal
 */
export const controllersOf = (description: Description): Promise<string[]> =>
  located(description, () => Object.keys(sectionsOf(description).controllers ?? {}));

/** One side of a comparison. */
export interface Rival {
  readonly name: string;
  readonly description: Description;
  /** How its problem differs from the others'. Each text follows its name: `cannot take "deadline"…`. */
  readonly handicaps: readonly string[];
  readonly actuators: readonly Token<unknown>[];
}

function drivenBy(entrant: Entrant): Need<unknown>[] {
  const { plugin, key } = entrant;
  const options = tryOptions(plugin, optionsOf(entrant));
  if (!options) return Object.values(plugin.drives);
  return actuatorsOf({ plugin, path: ['controllers', key], ...options });
}

/**
 * The controllers that a rival's name stands for. A listed key or a file may have any name.
 * @internal
 */
export async function controllersIn(
  name: string,
  listed: readonly string[],
  catalogue: Catalogue,
  folder: string | undefined,
): Promise<Part[]> {
  const isWhole =
    !/[+:]/.test(name) ||
    listed.includes(name) ||
    (await catalogue.find(name, folder).catch(() => undefined));
  return isWhole ? [{ key: name, options: [] }] : partsOf(name);
}

/**
 * The platform under each rival. A rival replaces the platform's controllers that drive the same
 * actuators, and any others stay. All get the options that state the problem.
 * @internal
 */
export async function rivalsOf(
  description: Description,
  names: readonly string[],
  catalogue: Catalogue,
  place: Place = { label: 'controllers', folder: '.' },
): Promise<Rival[]> {
  const listed = await controllersOf(description);
  const entrantOf = async (own: Description, key: string): Promise<Entrant> => {
    const { plugin } = await located(own, () => lookUp(own, catalogue, 'controllers', key));
    return { key, plugin, description: own };
  };
  const sides: Entrant[][] = [];
  for (const name of names) {
    const parts = await controllersIn(name, listed, catalogue, place.folder);
    let own = description;
    for (const { key, options } of parts) {
      if (!listed.includes(key)) own = withOption(own, ['controllers', key], {}, place);
      for (const [option, value] of options) {
        const path = parseOptionPath(optionsOf({ key, description: own }), option);
        own = withOption(own, ['controllers', key, ...path], value ?? undefined, place);
      }
    }
    sides.push(await Promise.all(parts.map(({ key }) => entrantOf(own, key))));
  }
  const named = sides.flat();
  const present = await Promise.all(listed.map((key) => entrantOf(description, key)));
  const [contested, held] = [named, present].map((entrants) => entrants.flatMap(drivenBy));
  // If one controller sets an actuator at the start and another later, a rival replaces only its own kind.
  const isContested = (own: Need<unknown>) =>
    contested.some(
      ({ id, atStart }) =>
        id === own.id &&
        (atStart === own.atStart ||
          !held.some((each) => each.id === id && each.atStart === atStart)),
    );
  const replaced = present.filter(
    (entrant) =>
      named.some(({ key }) => key === entrant.key) || drivenBy(entrant).some(isContested),
  );
  const problem = problemOf([...replaced, ...named]);
  return sides.map((parts, index) => {
    const { description: own } = parts[0];
    const value = replaced
      .filter(({ key }) => !parts.some((part) => part.key === key))
      .reduce((rest, { key }) => withValue(rest, ['controllers', key], undefined), own.value);
    return {
      name: names[index],
      actuators: parts.flatMap(drivenBy),
      ...withProblem({ ...own, value }, parts, problem),
    };
  });
}

/** The platforms of `rivalsOf`. */
export async function underEach(
  description: Description,
  names: readonly string[],
  catalogue: Catalogue,
  label = 'controllers',
): Promise<Description[]> {
  const rivals = await rivalsOf(description, names, catalogue, { label, folder: '.' });
  return rivals.map((rival) => rival.description);
}
