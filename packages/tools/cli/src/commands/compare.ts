import { InputError } from '@wattloom/kernel';
import {
  contest,
  controllersOf,
  isTrace,
  readPlatformFile,
  readRecordedPlatform,
  rivalNames,
  withSettings,
  type Description,
} from '@wattloom/runner';
import { withHelpers } from '@wattloom/sweep';
import { catalogue } from '../bundled.js';
import { host } from '../host.js';
import { withProgress } from '../show/progress.js';
import { withoutForeign } from '../recorded.js';
import { rankContest, showContest } from '../show/ranking.js';

interface Flags {
  readonly controllers?: string;
  readonly seeds?: number;
  readonly optimum?: boolean;
  readonly by?: string;
  readonly trust?: boolean;
  readonly set?: readonly string[];
  readonly report?: string;
  readonly workers?: number;
  readonly json?: boolean;
}

async function platformIn(file: string, { trust, controllers }: Flags): Promise<Description> {
  if (!isTrace(file)) return readPlatformFile(file);
  const recorded = readRecordedPlatform(file, { trust });
  return trust || controllers === undefined ? recorded : withoutForeign(recorded);
}

export default async function compareCommand(file: string, flags: Flags): Promise<void> {
  const { controllers, seeds, optimum, by, set = [], report, workers, json } = flags;
  const description = withSettings(await platformIn(file, flags), set);
  const names =
    controllers === undefined ? await controllersOf(description) : rivalNames(controllers);
  if (names.length === 0)
    throw new InputError(
      'there is nothing to compare. Name controllers, as in --controllers freqpar,priority.',
    );
  const reporter =
    report === undefined ? undefined : new (await import('../reporter.js')).Reporter(report, file);
  const results = await withProgress((progress) =>
    withHelpers(host, workers, (batch) =>
      contest(description, names, catalogue, {
        ...{ seeds, optimum, progress, batch },
        listenerOf: reporter?.listenerOf.bind(reporter),
      }),
    ),
  );
  const ranking = rankContest(results, by);
  await reporter?.write(
    results.contestants.map(({ runs }) => runs[0]),
    ranking,
  );
  showContest(results, ranking, json);
}
