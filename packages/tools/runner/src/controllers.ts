import { actuatorsOf } from '@wattloom/kernel';
import type { Catalogue } from './catalogue.js';
import { checkDescription, sectionsOf } from './check.js';
import { located, withValue, type Description } from './description.js';
import { withOption } from './settings.js';

/** The keys of the controllers that a platform lists. */
export const controllersOf = (description: Description): Promise<string[]> =>
  located(description, () => Object.keys(sectionsOf(description).controllers ?? {}));

/**
 * The platform under each of the named controllers, with the options that it gives them. They
 * replace its controllers that drive the same actuators, and any others stay.
 */
export async function underEach(
  description: Description,
  names: readonly string[],
  catalogue: Catalogue,
  label = 'controllers',
): Promise<Description[]> {
  const listed = await controllersOf(description);
  const all = names
    .filter((name) => !listed.includes(name))
    .reduce(
      (current, name) => withOption(current, ['controllers', name], {}, { label, folder: '.' }),
      description,
    );
  const { platform } = await located(all, () => checkDescription(all, catalogue));
  const controllers = platform.members.filter(({ path }) => path[0] === 'controllers');
  const contested = new Set(
    controllers
      .filter(({ path }) => names.includes(path[1]))
      .flatMap(actuatorsOf)
      .map(({ id }) => id),
  );
  const rivals = controllers.filter(
    (member) =>
      names.includes(member.path[1]) || actuatorsOf(member).some(({ id }) => contested.has(id)),
  );
  return names.map((name) => ({
    ...all,
    value: rivals.reduce(
      (value, { path }) => (path[1] === name ? value : withValue(value, path, undefined)),
      all.value,
    ),
  }));
}
