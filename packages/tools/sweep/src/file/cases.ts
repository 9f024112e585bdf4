import { InputError, isInputError, optionError } from '@wattloom/kernel';
import {
  childOf,
  located,
  parseOptionPath,
  controllersIn,
  controllersOf,
  rivalsOf,
  withStagger,
  withOption,
  type Catalogue,
  type Description,
  type Rival,
} from '@wattloom/runner';
import type { Setting } from './axes.js';
import { plainPath } from './clashes.js';
import type { Sweep } from './sweep-file.js';

/** Not an option, but the choice among rivals that `compare` makes. */
export const CONTROLLER = 'controller';

function rivalsIn({ settings, grid }: Sweep): Map<string, Setting> {
  const all = [
    ...settings,
    ...grid.axes.flatMap(({ choices }) => choices.flatMap((each) => each.settings)),
  ];
  const rivals = new Map<string, Setting>();
  for (const setting of all.filter(({ option }) => option === CONTROLLER)) {
    if (typeof setting.value !== 'string' || setting.value === '')
      throw optionError(setting.at, 'must be the name of a controller, or its file.');
    if (!rivals.has(setting.value)) rivals.set(setting.value, setting);
  }
  return rivals;
}

/** A case's platform. One that names a `controller` also has that rival, and all of the sweep's. */
export interface Case {
  readonly description: Description;
  readonly rival?: Rival;
  readonly rivals: readonly Rival[];
}

/** Gives the platform of each case of a sweep. */
export async function platformsOf(
  sweep: Sweep,
  catalogue: Catalogue,
): Promise<(index: number) => Promise<Case>> {
  const { file, grid } = sweep;
  const rivals = await located(file, () => rivalsIn(sweep));
  const listed = await controllersOf(sweep.platform);
  const keys = new Map<string, Setting>();
  for (const [name, setting] of rivals) {
    const { folder } = file.placeOf(setting.at);
    for (const { key } of await controllersIn(name, listed, catalogue, folder))
      if (!keys.has(key)) keys.set(key, setting);
  }

  function apply(platform: Description, { option, value, at }: Setting): Description {
    const place = file.placeOf(at);
    try {
      const path = parseOptionPath(platform.value, option.trim());
      return withOption(platform, path, value ?? undefined, place);
    } catch (error) {
      throw isInputError(error) ? new InputError(`${place.label}: ${error.message}`) : error;
    }
  }

  // Each rival is listed first, so that its file is relative to the sweep file, and an option's path can hold its key.
  function withRivals(platform: Description): Description {
    return [...keys].reduce(
      (current, [name, { at }]) =>
        childOf(childOf(current.value, 'controllers'), name) === undefined
          ? withOption(current, ['controllers', name], {}, file.placeOf(at))
          : current,
      platform,
    );
  }

  return async (index) => {
    const settings = [...sweep.settings, ...grid.choicesOf(index).flatMap((each) => each.settings)];
    const chosen = settings.find(({ option }) => option === CONTROLLER);
    const start = chosen ? withRivals(sweep.platform) : sweep.platform;
    // Shorter paths go first, so that `models.dvfs` cannot overwrite `models.dvfs.start`.
    const changed = settings
      .filter((setting) => setting !== chosen)
      .sort((a, b) => plainPath(a.option).length - plainPath(b.option).length)
      .reduce(apply, start);
    const platform = sweep.staggers ? await withStagger(changed) : changed;
    if (!chosen) return { description: platform, rivals: [] };
    const names = [...rivals.keys()];
    const all = await rivalsOf(withRivals(platform), names, catalogue, file.placeOf(chosen.at));
    const rival = all[names.indexOf(String(chosen.value))];
    return { description: rival.description, rival, rivals: all };
  };
}
