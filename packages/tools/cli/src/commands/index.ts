import { Argument, Option, type Command } from 'commander';
import {
  by,
  collect,
  json,
  lazily,
  parseShard,
  report,
  RIVALS,
  seeds,
  set,
  trace,
  workers,
} from './flags.js';

const TABLE_FLAGS = ['output', 'csv', 'json', 'report', 'eachSeed'];

/** Declares every command. What each one does is in the file of its name. */
export function addCommands(program: Command): void {
  program
    .command('init')
    .description('write an example platform, with the files that it needs')
    .argument('[example]', 'one of those that --list shows (default: capped-chip)')
    .addOption(new Option('--list', 'only list the examples').conflicts('folder'))
    .option('--folder <folder>', 'where to write it (default: this folder)')
    .addOption(json())
    .action(lazily(() => import('./init.js')));

  program
    .command('run')
    .description('simulate a platform')
    .argument('<platform>', 'a YAML or JSON file')
    .addOption(set())
    .addOption(trace())
    .addOption(report())
    .addOption(json())
    .action(lazily(() => import('./run.js')));

  program
    .command('compare')
    .description('simulate one platform under each of several controllers')
    .argument('<platform>', 'a YAML or JSON file, or a trace')
    .option('--controllers <names>', `${RIVALS} (default: those of the platform)`)
    .option('--optimum', 'also work out the least time that the budget allows')
    .addOption(seeds())
    .addOption(by())
    .option('--trust', 'load the plugins and start the programs that a trace names')
    .addOption(set())
    .addOption(report())
    .addOption(workers())
    .addOption(json())
    .action(lazily(() => import('./compare.js')));

  program
    .command('replay')
    .description("print a trace's results, verify them, or simulate it again with changes")
    .argument('<trace>', 'a .wlt file')
    .addOption(
      new Option('--verify', 'simulate again, and name the first difference').conflicts([
        'controller',
        'set',
        'trace',
        'report',
      ]),
    )
    .option('--controller <name>', 'simulate again under this controller')
    .option(
      '--trust',
      "load the plugins and start the programs that the trace names, from the trace's folder",
    )
    .addOption(set())
    .addOption(trace())
    .addOption(report())
    .addOption(json())
    .action(lazily(() => import('./replay.js')));

  program
    .command('import')
    .description(
      "describe another tool's file, and convert it to a workload file, or McPAT's output to a preset",
    )
    .argument(
      '<files...>',
      "a file or folder, in a format that `wattloom info` lists. Add runs at other frequencies to fit the memory time, or McPAT's runs at other voltages to fit the power",
    )
    .option(
      '-o, --output <file>',
      'the workload file (.wlw) or the preset (.yaml) to write; without it, only say what is there',
    )
    .option('--format <name>', 'the importer to use (default: detected from the content)')
    .option('--set <option=value>', 'an option of the importer; may be repeated', collect)
    .addOption(json())
    .action(lazily(() => import('./import.js')));

  program
    .command('record')
    .description('time a Linux program and its threads, and write a workload file')
    .usage('-o <file> [options] -- <program> [arguments...]')
    .argument('<program...>', 'the program and its arguments, after --')
    .requiredOption('-o, --output <file>', 'the workload file (.wlw) to write')
    .option('--l1i <size>', "the instruction cache (default: the host's)")
    .option('--l1d <size>', "the data cache (default: the host's)")
    .option('--l2 <size>', "the last-level cache (default: the host's)")
    .option(
      '--set <option=value>',
      'an option that `wattloom info record` lists; may be repeated',
      collect,
    )
    .addOption(json())
    .action(lazily(() => import('./record.js')));

  program
    .command('calibrate')
    .description("fit power-model's coefficients to a table of measurements")
    .argument('<table>', 'a CSV or TSV file with a header, and one measurement in each row')
    .option('-o, --output <file>', 'the YAML file to write, which a platform names as its preset')
    .option('--power <column>', 'the measured watts (default: power)')
    .option('--voltage <column>', 'the supply voltage (default: voltage)')
    .option('--frequency <column>', 'the clock frequency (default: frequency)')
    .option('--temperature <column>', 'the temperature (default: temperature, if it is there)')
    .option(
      '--workload <column>',
      "the workload's name, so that cross-validation leaves out whole workloads (default: workload)",
    )
    .option(
      '--counter <[name=]column>',
      'events a second, such as instructions=INST_RETIRED; * matches any text; may be repeated (default: cycles, instructions, l1Misses, l2Misses)',
      collect,
    )
    .option('--cores <count>', 'how many cores the measured power covers (default: 1)', Number)
    .option('--per-core', 'the counters are means over those cores, not totals')
    .option('--folds <count>', 'the number of cross-validation folds (default: 5)', Number)
    .addOption(json())
    .action(lazily(() => import('./calibrate.js')));

  program
    .command('reproduce')
    .description("rerun a paper's experiments, and set its claims beside the results")
    .argument('[study]', "the name of the paper's controller, such as freqpar")
    .option('--all', 'every study')
    .option('--full', 'more seeds, larger chips and finer models')
    .addOption(report())
    .addOption(workers())
    .addOption(json())
    .action(lazily(() => import('./reproduce.js')));

  program
    .command('rank')
    .description('rank controllers on a suite of workloads, budgets and chips, against the optimum')
    .option('--controllers <names>', `${RIVALS} (default: those of the suite)`)
    .option('--suite <name>', 'a bundled suite, or your own sweep or platform file', 'capping')
    .option('--baseline <name>', 'the rival that the others are normalised to (default: the first)')
    .addOption(seeds())
    .addOption(by())
    .option('-o, --output <file>', "write every case's results, as JSON or CSV")
    .addOption(report())
    .addOption(json())
    .option('--store <folder>', 'where results are kept (default: SUITE.store, in this folder)')
    .addOption(workers().conflicts('redis'))
    .option('--redis <url>', 'have the workers at this Redis make the runs')
    .action(lazily(() => import('./rank.js')));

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
    .action(lazily(() => import('./sweep.js')));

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
    .action(lazily(() => import('./worker.js')));

  program
    .command('report')
    .description('draw traces as one HTML file, or save charts as SVG and CSV')
    .argument('<files...>', 'a trace; several, to compare them; or a report, to save its charts')
    .option('-o, --output <file>', 'the report (.html), or with --chart an .svg or a .csv file')
    .option('--chart <id>', 'save this chart alone')
    .option('--charts <folder>', 'save every chart there, as SVG and as CSV')
    .option('--list', "print the charts' ids")
    .option('--from <time>', 'draw the run from here on, in finer detail')
    .option('--to <time>', 'draw it up to here')
    .option('--at <time>', 'the time at which saved maps of the chip are drawn (default: the end)')
    .action(lazily(() => import('./report.js')));

  program
    .command('export')
    .description("write a trace's samples for pandas, R or Perfetto")
    .argument('<trace>', 'a .wlt file')
    .addOption(
      new Option('--format <name>', "default: from the output's extension, or else csv").choices([
        'csv',
        'jsonl',
        'perfetto',
      ]),
    )
    .option('-o, --output <file>', 'the file to write (default: standard output)')
    .option(
      '--signal <names>',
      'such as power.chip, dvfs or *.power; with commas between them, or repeated',
      collect,
    )
    .option('--from <time>', 'leave out what is earlier')
    .option('--to <time>', 'leave out what is later')
    .action(lazily(() => import('./export.js')));

  program
    .command('info')
    .description('list the plugins, importers, presets and workloads, or describe one')
    .argument('[name]', 'a plugin, a plugin file, an importer, a preset or a workload')
    .addOption(json())
    .action(lazily(() => import('./info.js')));

  program
    .command('new')
    .description('write a plugin package that builds, tests and runs as it is')
    .argument('<folder>', 'a new or empty folder, whose name the plugin gets')
    .option('--model', 'write a model, and not a controller')
    .action(lazily(() => import('./new.js')));

  program
    .command('check')
    .description(
      'test that a plugin is deterministic and quick, makes valid requests and conserves energy',
    )
    .argument('<plugin>', 'a bundled plugin, a file or a package')
    .option(
      '--platform <file>',
      'a platform to test on, in place of the built-in ones; may be repeated',
      collect,
    )
    .option('--set <option=value>', 'an option of the plugin; may be repeated', collect)
    .option('--decision-time <time>', 'how long one of its events may take to compute', '50 ms')
    .addOption(json())
    .action(lazily(() => import('./check.js')));

  program
    .command('serve')
    .description(
      'run a platform step by step for a reinforcement-learning agent, over standard input and output',
    )
    .argument('<platform>', 'a YAML or JSON file')
    .option('--period <time>', 'the simulated time of one step', '1 ms')
    .option(
      '--drives <names>',
      'what the agent controls, with commas between: levels, placement, gating, suspension, admission',
      'levels',
    )
    .addOption(set())
    .action(lazily(() => import('./serve.js')));

  program
    .command('readme')
    .description('print the README of a bundled package, which explains its methods')
    .argument('<name>', 'a package, such as thermal or importers, or one of its plugins')
    .action(lazily(() => import('./readme.js')));

  program
    .command('path')
    .description(
      "print where the platforms' schema, the protobuf files, the Python module or the suites are",
    )
    .addArgument(
      new Argument('[what]', 'which of them (default: all)').choices([
        'schema',
        'proto',
        'python',
        'suites',
      ]),
    )
    .addOption(json())
    .action(lazily(() => import('./path.js')));
}
