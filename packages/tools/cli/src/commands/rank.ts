import path from 'node:path';
import { InputError } from '@wattloom/kernel';
import { rank, rankingAsJson } from '@wattloom/ranking';
import { rivalNames, writeOutput } from '@wattloom/runner';
import { fieldOf, readSuite, suiteFile, tableOfMeans } from '@wattloom/sweep';
import { sweepHeading } from '../command-line.js';
import { showRanking } from '../show/ranking.js';
import { conclude, runWithStatus, writeTable } from '../sweep/carry-out.js';
import { counted } from '../show/sweep-status.js';
import { complain, print, printJson } from '../terminal.js';

interface Flags {
  readonly suite: string;
  readonly controllers?: string;
  readonly baseline?: string;
  readonly seeds?: number;
  readonly by?: string;
  readonly output?: string;
  readonly report?: string;
  readonly json?: boolean;
  readonly store?: string;
  readonly workers?: number;
  readonly redis?: string;
}

export default async function rankCommand(flags: Flags): Promise<void> {
  const { output, report, json, workers, redis } = flags;
  const file = suiteFile(flags.suite);
  const suite = path.parse(file).name;
  const controllers = flags.controllers === undefined ? undefined : rivalNames(flags.controllers);
  const sweep = await readSuite(file, { ...flags, controllers });
  const { store = `${suite}.store` } = flags;
  const { points, saved, ran, results } = await runWithStatus(sweep, { store, workers, redis });
  complain(`${counted(points, 'run')}: ${ran} made now, ${saved} already in ${store}.`);
  await conclude(results, async () => {
    if (output !== undefined) await writeTable(output, tableOfMeans(results));
    const field = fieldOf(results, flags.by);
    if (!field) throw new InputError(`${file} has too many points to rank. Run it with sweep.`);
    const ranking = rank(field);
    if (report !== undefined) {
      const { sweepReport } = await import('@wattloom/report');
      writeOutput(report, [
        await sweepReport(sweepHeading(suite), results, ranking, { hasFigures: false }),
      ]);
    }
    const { goal, baseline, cases, seeds } = ranking;
    if (json)
      return printJson({ suite, cases, seeds, goal, baseline, ranking: rankingAsJson(ranking) });
    print(`${suite}: ${counted(cases, 'case')}, ${counted(seeds, 'seed')}\n`);
    showRanking(ranking, field.ignores);
  });
}
