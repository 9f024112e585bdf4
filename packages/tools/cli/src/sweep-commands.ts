import type { Shard } from '@wattloom/sweep';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { by, collect, json, lazily, report, RIVALS, seeds, workers } from './flags.js';

const TABLE_FLAGS = ['output', 'csv', 'json', 'report', 'eachSeed'];

function parseShard(text: string): Shard {
  const [index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be i/n, with i from 1 to n, such as 3/8.');
}

export function addSweepCommands(program: Command): Command {
  program
    .command('rank')
    .description('rank controllers on a suite of workloads, budgets and chips, against the optimum')
    .option('--controllers <names>', `${RIVALS} (default: those of the suite)`)
    .option('--suite <name>', 'a bundled suite, or your own sweep or platform file', 'capping')
    .option('--baseline <name>', 'the rival that the others are set against (default: the first)')
    .addOption(seeds())
    .addOption(by())
    .option('-o, --output <file>', "write every case's results, as JSON or CSV")
    .addOption(report())
    .addOption(json())
    .option('--store <folder>', 'where results are kept (default: SUITE.store, in this folder)')
    .addOption(workers().conflicts('redis'))
    .option('--redis <url>', 'have the workers at this Redis make the runs')
    .action(lazily(() => import('./commands/rank.js')));

  program
    .command('sweep')
    .description('simulate a platform over axes of options and over seeds, and make one table')
    .argument('<file>', 'a sweep in YAML or JSON')
    .option('-o, --output <file>', 'write the table: JSON if the name ends in .json, or else CSV')
    .addOption(new Option('--csv', 'print the table as CSV, in SI base units').conflicts('json'))
    .addOption(json())
    .option('--each-seed', 'in CSV and JSON, the values of each seed in place of their means')
    .addOption(by())
    .addOption(report())
    .option('--store <folder>', 'where results are kept (default: beside the file, as NAME.store)')
    .addOption(workers().conflicts('redis'))
    .option('--redis <url>', 'have the workers at this Redis make the runs')
    .addOption(
      new Option('--shard <i/n>', 'run only the i-th of n parts, and make no table')
        .argParser(parseShard)
        .conflicts(TABLE_FLAGS),
    )
    .addOption(
      new Option(
        '--merge [stores...]',
        'run nothing, and make the table from the store and these others',
      ).conflicts(['shard', 'redis', 'workers', 'dryRun']),
    )
    .addOption(new Option('--dry-run', 'only check and count the points').conflicts(TABLE_FLAGS))
    .action(lazily(() => import('./commands/sweep.js')));

  program
    .command('worker')
    .description('run the points that sweeps submit to a Redis')
    .requiredOption('--redis <url>', 'such as redis://:PASSWORD@HOST:6379')
    .addOption(workers())
    .option(
      '--allow <plugin>',
      'a file, a package or a bridge that jobs may use; may be repeated',
      collect,
    )
    .action(lazily(() => import('./commands/worker.js')));

  return program;
}
