import { prepare, readPlatformFile, run, withSettings } from '@wattloom/runner';
import { catalogue } from '../bundled.js';
import { withProgress } from '../show/progress.js';
import { showRun } from '../show/results.js';

interface Flags {
  readonly set?: readonly string[];
  readonly trace?: string;
  readonly report?: string;
  readonly json?: boolean;
}

export default async function runCommand(
  file: string,
  { set = [], trace, report, json }: Flags,
): Promise<void> {
  const prepared = await prepare(withSettings(readPlatformFile(file), set), catalogue);
  const reporter =
    report === undefined ? undefined : new (await import('../reporter.js')).Reporter(report, file);
  const listener = reporter?.listenerOf(prepared);
  showRun(
    await withProgress((progress) => run(prepared, { trace, listener, progress })),
    json,
    prepared.assumptions,
  );
  await reporter?.write();
}
