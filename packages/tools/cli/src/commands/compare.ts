import { InputError } from '@wattloom/kernel';
import { compare, controllersOf, readPlatformFile, withSettings } from '@wattloom/runner';
import { withHelpers } from '@wattloom/sweep';
import { catalogue } from '../bundled.js';
import { host } from '../host.js';
import { withProgress } from '../progress.js';
import { showComparison } from '../results.js';

interface Flags {
  readonly controllers?: string;
  readonly set?: readonly string[];
  readonly report?: string;
  readonly workers?: number;
  readonly json?: boolean;
}

export default async function compareCommand(
  file: string,
  { controllers, set = [], report, workers, json }: Flags,
): Promise<void> {
  const description = withSettings(readPlatformFile(file), set);
  const names =
    controllers
      ?.split(',')
      .map((name) => name.trim())
      .filter(Boolean) ?? (await controllersOf(description));
  if (names.length === 0)
    throw new InputError(
      'there is nothing to compare. Name controllers, as in --controllers freqpar,priority.',
    );
  const reporter =
    report === undefined ? undefined : new (await import('../reporter.js')).Reporter(report, file);
  const runs = await withProgress((progress) =>
    withHelpers(host, workers, (batch) =>
      compare(description, names, catalogue, {
        progress,
        batch,
        listenerOf: reporter?.listenerOf.bind(reporter),
      }),
    ),
  );
  showComparison(runs, json);
  reporter?.write(runs);
}
