import {
  playBack,
  prepare,
  readRecordedPlatform,
  run,
  underEach,
  verify,
  withSettings,
} from '@wattloom/runner';
import { bundled } from '../bundled.js';
import { withProgress } from '../progress.js';
import { showRun } from '../results.js';
import { complain } from '../terminal.js';

interface Flags {
  readonly verify?: boolean;
  readonly controller?: string;
  readonly set?: readonly string[];
  readonly trace?: string;
  readonly json?: boolean;
}

export default async function replayCommand(file: string, flags: Flags): Promise<void> {
  const { controller, set = [], trace, json } = flags;
  if (flags.verify) {
    showRun(await withProgress((progress) => verify(file, bundled, progress)), json);
    return complain(`${file} equals a new run in every sample and metric.`);
  }
  if (controller === undefined && set.length === 0 && trace === undefined)
    return showRun(playBack(file), json);
  const changed = withSettings(readRecordedPlatform(file), set);
  const [description] =
    controller === undefined
      ? [changed]
      : await underEach(changed, [controller], bundled, '--controller');
  const prepared = await prepare(description, bundled);
  showRun(await withProgress((progress) => run(prepared, { trace, progress })), json);
}
