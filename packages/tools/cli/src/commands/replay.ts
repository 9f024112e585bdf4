import {
  assumptionsIn,
  playBack,
  prepare,
  readRecordedPlatform,
  run,
  rivalsOf,
  verify,
  withSettings,
} from '@wattloom/runner';
import { catalogue } from '../bundled.js';
import { withProgress } from '../show/progress.js';
import { withoutForeign } from '../recorded.js';
import { showChange, showRun } from '../show/results.js';
import { complain } from '../terminal.js';

interface Flags {
  readonly verify?: boolean;
  readonly trust?: boolean;
  readonly controller?: string;
  readonly set?: readonly string[];
  readonly trace?: string;
  readonly report?: string;
  readonly json?: boolean;
}

export default async function replayCommand(file: string, flags: Flags): Promise<void> {
  const { controller, set = [], trace, report, trust, json } = flags;
  const reporter =
    report === undefined ? undefined : new (await import('../reporter.js')).Reporter(report, file);
  if (flags.verify) {
    const verified = await withProgress((progress) => verify(file, catalogue, { progress, trust }));
    showRun(verified, json, assumptionsIn(file));
    return complain(`${file} equals a new run in every sample and metric.`);
  }
  const { damage, ...outcome } = playBack(file, reporter?.recorder('recorded'));
  if (controller === undefined && set.length === 0 && trace === undefined) {
    await reporter?.write();
    if (!damage) return showRun(outcome, json, outcome.assumptions);
    if ('time' in outcome.metrics)
      showRun(
        {
          ...outcome,
          warnings: [...outcome.warnings, 'these are the last results before the damage.'],
        },
        json,
        outcome.assumptions,
      );
    throw damage;
  }
  const recorded = readRecordedPlatform(file, { trust });
  const changed = withSettings(
    controller === undefined || trust ? recorded : await withoutForeign(recorded),
    set,
  );
  const place = { label: '--controller', folder: '.' };
  const [rival] = await rivalsOf(
    changed,
    controller === undefined ? [] : [controller],
    catalogue,
    place,
  );
  for (const text of rival?.handicaps ?? [])
    complain(`warning: ${controller} ${text}, so it solves another problem.`);
  const prepared = await prepare(rival?.description ?? changed, catalogue);
  const listener = reporter?.listenerOf(prepared, controller ?? 'what if');
  const after = await withProgress((progress) => run(prepared, { trace, listener, progress }));
  await reporter?.write();
  // An incomplete recording cannot be compared with a whole run.
  if (damage || outcome.interrupted || !('time' in outcome.metrics))
    showRun(after, json, prepared.assumptions);
  else showChange(outcome, after, json, prepared.assumptions);
}
