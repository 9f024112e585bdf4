import { Command, Option } from 'commander';
import { versionOf } from './version.js';

const collect = (value: string, earlier: readonly string[] = []) => [...earlier, value];
const set = () =>
  new Option(
    '--set <path=value>',
    'change an option, such as models.power-model.budget=60%; may be repeated',
  ).argParser(collect);
const json = () => new Option('--json', 'print one JSON value, in SI base units');
const trace = () => new Option('--trace <file>', 'write a trace (.wlt)');

/** An action whose module is loaded only when its command is given. */
function lazily<Args extends unknown[]>(
  load: () => Promise<{ default: (...args: Args) => Promise<void> }>,
) {
  return async (...args: Args) => (await load()).default(...args);
}

export function createProgram(): Command {
  const program = new Command('wattloom')
    .description('Simulates power management on many-core chips.')
    .version(versionOf('@wattloom/cli'))
    .exitOverride();

  program
    .command('run')
    .description('simulate a platform')
    .argument('<platform>', 'a YAML or JSON file')
    .addOption(set())
    .addOption(trace())
    .addOption(json())
    .action(lazily(() => import('./commands/run.js')));

  program
    .command('compare')
    .description('simulate one platform under each of several controllers')
    .argument('<platform>', 'a YAML or JSON file')
    .option('--controllers <names>', 'with commas between them (default: those of the platform)')
    .addOption(set())
    .addOption(json())
    .action(lazily(() => import('./commands/compare.js')));

  program
    .command('replay')
    .description('play a trace back, check it, or ask what if')
    .argument('<trace>', 'a .wlt file')
    .addOption(
      new Option('--verify', 'simulate again, and name the first difference').conflicts([
        'controller',
        'set',
        'trace',
      ]),
    )
    .option('--controller <name>', 'simulate again under this controller')
    .addOption(set())
    .addOption(trace())
    .addOption(json())
    .action(lazily(() => import('./commands/replay.js')));

  program
    .command('import')
    .description("turn another tool's results into a workload file")
    .argument(
      '<files...>',
      'a file or folder, in a format that `wattloom info` lists; further runs at other frequencies fit its memory time',
    )
    .option(
      '-o, --output <file>',
      'the workload file (.wlw) to write; without it, only say what is there',
    )
    .option('--format <name>', 'the importer, where the content does not tell')
    .option('--set <option=value>', 'an option of the importer; may be repeated', collect)
    .addOption(json())
    .action(lazily(() => import('./commands/import.js')));

  program
    .command('record')
    .description("profile a Linux program with valgrind's callgrind, and write a workload file")
    .usage('-o <file> [options] -- <program> [arguments...]')
    .argument('<program...>', 'the program and its arguments, after --')
    .requiredOption('-o, --output <file>', 'the workload file (.wlw) to write')
    .option('--l1i <size>', 'the instruction cache (default: 32KiB)')
    .option('--l1d <size>', 'the data cache (default: 32KiB)')
    .option('--l2 <size>', 'the last cache (default: 1MiB)')
    .option(
      '--set <option=value>',
      'an option that `wattloom info record` lists; may be repeated',
      collect,
    )
    .addOption(json())
    .action(lazily(() => import('./commands/record.js')));

  program
    .command('calibrate')
    .description("fit power-model's coefficients to a table of measurements")
    .argument('<table>', 'a CSV or TSV file with a header, and one measurement in each row')
    .option('-o, --output <file>', 'the YAML file to write, which a platform names as its preset')
    .option('--power <column>', 'the measured watts (default: power)')
    .option('--voltage <column>', 'the supply (default: voltage)')
    .option('--frequency <column>', 'the clock (default: frequency)')
    .option('--temperature <column>', 'the temperature (default: temperature, if it is there)')
    .option(
      '--workload <column>',
      'what ran, so that whole workloads are held back (default: workload)',
    )
    .option(
      '--counter <[name=]column>',
      'events a second, such as instructions=INST_RETIRED; * matches any text; may be repeated (default: cycles, instructions, l1Misses, l2Misses)',
      collect,
    )
    .option('--cores <count>', 'how many cores the power is that of (default: 1)', Number)
    .option('--per-core', 'the counters are means over those cores, not totals')
    .option(
      '--folds <count>',
      'how many groups of workloads are held back in turn (default: 5)',
      Number,
    )
    .addOption(json())
    .action(lazily(() => import('./commands/calibrate.js')));

  program
    .command('reproduce')
    .description("rerun a paper's experiments, and set its claims beside the results")
    .argument('[study]', "named like the paper's controller")
    .option('--all', 'every study')
    .option('--full', 'more seeds, larger chips and finer models')
    .addOption(json())
    .action(lazily(() => import('./commands/reproduce.js')));

  program
    .command('info')
    .description('list the plugins, importers, presets and workloads, or describe one')
    .argument('[plugin]')
    .addOption(json())
    .action(lazily(() => import('./commands/info.js')));

  return program;
}
