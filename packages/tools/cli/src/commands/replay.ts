import {
  controllersOf,
  type Description,
  withValue,
  playBack,
  prepare,
  readRecordedPlatform,
  run,
  underEach,
  verify,
  withSettings,
} from '@wattloom/runner';
import { catalogue } from '../bundled.js';
import { withProgress } from '../progress.js';
import { showRun } from '../results.js';
import { complain } from '../terminal.js';

interface Flags {
  readonly verify?: boolean;
  readonly trust?: boolean;
  readonly controller?: string;
  readonly set?: readonly string[];
  readonly trace?: string;
  readonly json?: boolean;
}

/** Controllers that may not be loaded give way to the one that the user names. */
async function withoutForeign(description: Description): Promise<Description> {
  let { value } = description;
  for (const key of await controllersOf(description)) {
    if (await catalogue.find(key).catch(() => undefined)) continue;
    complain(`warning: ${key} is left out, since only --trust would load it.`);
    value = withValue(value, ['controllers', key], undefined);
  }
  return { ...description, value };
}

export default async function replayCommand(file: string, flags: Flags): Promise<void> {
  const { controller, set = [], trace, trust, json } = flags;
  if (flags.verify) {
    showRun(await withProgress((progress) => verify(file, catalogue, { progress, trust })), json);
    return complain(`${file} equals a new run in every sample and metric.`);
  }
  if (controller === undefined && set.length === 0 && trace === undefined) {
    const { damage, ...outcome } = playBack(file);
    if (!damage) return showRun(outcome, json);
    if ('time' in outcome.metrics)
      showRun(
        {
          ...outcome,
          warnings: [...outcome.warnings, 'these are the last results before the damage.'],
        },
        json,
      );
    throw damage;
  }
  const recorded = readRecordedPlatform(file, { trust });
  const changed = withSettings(
    controller === undefined || trust ? recorded : await withoutForeign(recorded),
    set,
  );
  const [description] =
    controller === undefined
      ? [changed]
      : await underEach(changed, [controller], catalogue, '--controller');
  const prepared = await prepare(description, catalogue);
  showRun(await withProgress((progress) => run(prepared, { trace, progress })), json);
}
