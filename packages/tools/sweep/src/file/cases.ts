import { InputError, isInputError, optionError } from '@wattloom/kernel';
import {
  childOf,
  located,
  parseOptionPath,
  underEach,
  withOption,
  type Catalogue,
  type Description,
} from '@wattloom/runner';
import type { Setting } from './axes.js';
import { plainPath } from './clashes.js';
import type { Sweep } from './sweep-file.js';

/** Not an option, but the choice among rivals that `compare` makes. */
const CONTROLLER = 'controller';

function rivalsOf({ settings, grid }: Sweep): Map<string, Setting> {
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

/** Gives the platform of each case of a sweep. */
export async function platformsOf(
  sweep: Sweep,
  catalogue: Catalogue,
): Promise<(index: number) => Promise<Description>> {
  const { file, grid } = sweep;
  const rivals = await located(file, () => rivalsOf(sweep));

  function apply(platform: Description, { option, value, at }: Setting): Description {
    const place = file.placeOf(at);
    try {
      const path = parseOptionPath(platform.value, option.trim());
      return withOption(platform, path, value ?? undefined, place);
    } catch (error) {
      throw isInputError(error) ? new InputError(`${place.label}: ${error.message}`) : error;
    }
  }

  // Listed here, a rival's file is found from the sweep file, and its key can be told in a path.
  function withRivals(platform: Description): Description {
    return [...rivals].reduce(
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
    // A whole comes before its parts, so that it cannot overwrite them.
    const platform = settings
      .filter((setting) => setting !== chosen)
      .sort((a, b) => plainPath(a.option).length - plainPath(b.option).length)
      .reduce(apply, start);
    if (!chosen) return platform;
    const names = [...rivals.keys()];
    return (await underEach(withRivals(platform), names, catalogue))[
      names.indexOf(String(chosen.value))
    ];
  };
}
