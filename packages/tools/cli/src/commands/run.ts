import { prepare, readPlatformFile, run, withSettings } from '@wattloom/runner';
import { catalogue } from '../bundled.js';
import { withProgress } from '../progress.js';
import { showRun } from '../results.js';

interface Flags {
  readonly set?: readonly string[];
  readonly trace?: string;
  readonly json?: boolean;
}

export default async function runCommand(
  file: string,
  { set = [], trace, json }: Flags,
): Promise<void> {
  const prepared = await prepare(withSettings(readPlatformFile(file), set), catalogue);
  showRun(await withProgress((progress) => run(prepared, { trace, progress })), json);
}
