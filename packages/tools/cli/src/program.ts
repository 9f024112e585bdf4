import { Argument, Command, Option } from 'commander';
import { by, collect, json, lazily, report, RIVALS, seeds, set, trace, workers } from './flags.js';
import { catchInterrupts } from './interrupt.js';
import { addReportCommands } from './report-commands.js';
import { addSweepCommands } from './sweep-commands.js';
import { reserveOutput } from './terminal.js';
import { versionOf } from './version.js';

/** Commander quotes an argument that it does not know, and that may be a URL with a password. */
const withoutPasswords = (text: string) => text.replace(/:\/\/.*@/gs, '://***@');

export function createProgram(): Command {
  const program = new Command('wattloom')
    .description('Simulates power management on many-core chips.')
    .version(versionOf('@wattloom/cli'))
    .hook('preAction', async (_, command) => {
      const flags = command.opts();
      if (flags.trace) catchInterrupts();
      if (flags.json || flags.csv || command.name() === 'serve') reserveOutput();
      (await import('./output-path.js')).guardOutputs(command.args, flags);
    })
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    .exitOverride();

  program
    .command('run')
    .description('simulate a platform')
    .argument('<platform>', 'a YAML or JSON file')
    .addOption(set())
    .addOption(trace())
    .addOption(report())
    .addOption(json())
    .action(lazily(() => import('./commands/run.js')));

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
    .action(lazily(() => import('./commands/replay.js')));

  program
    .command('import')
    .description(
      "say what another tool's file holds, and make a workload file or, of McPAT's, a preset",
    )
    .argument(
      '<files...>',
      "a file or folder, in a format that `wattloom info` lists; further runs at other frequencies fit its memory time, and McPAT's at other voltages its power",
    )
    .option(
      '-o, --output <file>',
      'the workload file (.wlw) or the preset (.yaml) to write; without it, only say what is there',
    )
    .option('--format <name>', 'the importer, where the content does not tell')
    .option('--set <option=value>', 'an option of the importer; may be repeated', collect)
    .addOption(json())
    .action(lazily(() => import('./commands/import.js')));

  program
    .command('record')
    .description('time a Linux program and its threads, and write a workload file')
    .usage('-o <file> [options] -- <program> [arguments...]')
    .argument('<program...>', 'the program and its arguments, after --')
    .requiredOption('-o, --output <file>', 'the workload file (.wlw) to write')
    .option('--l1i <size>', "the instruction cache (default: the host's)")
    .option('--l1d <size>', "the data cache (default: the host's)")
    .option('--l2 <size>', "the last cache (default: the host's)")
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
    .addOption(report())
    .addOption(workers())
    .addOption(json())
    .action(lazily(() => import('./commands/reproduce.js')));

  addSweepCommands(program);
  addReportCommands(program);

  program
    .command('info')
    .description('list the plugins, importers, presets and workloads, or describe one')
    .argument('[plugin]')
    .addOption(json())
    .action(lazily(() => import('./commands/info.js')));

  program
    .command('new')
    .description('write a plugin package that builds, tests and runs as it is')
    .argument('<folder>')
    .option('--model', 'a model, in place of a controller')
    .action(lazily(() => import('./commands/new.js')));

  program
    .command('check')
    .description('test a plugin for determinism, legal requests, its books and its speed')
    .argument('<plugin>', 'a bundled plugin, a file or a package')
    .option('--platform <file>', 'in place of the built-in ones; may be repeated', collect)
    .option('--set <option=value>', 'an option of the plugin; may be repeated', collect)
    .option('--decision-time <time>', 'how long one of its events may take to compute', '50 ms')
    .addOption(json())
    .action(lazily(() => import('./commands/check.js')));

  program
    .command('serve')
    .description('let a learner step through a platform, over standard input and output')
    .argument('<platform>', 'a YAML or JSON file')
    .option('--period <time>', 'the simulated time of one step', '1 ms')
    .option(
      '--drives <names>',
      'what the learner controls, of levels, placement, gating, suspension and admission',
      'levels',
    )
    .addOption(set())
    .action(lazily(() => import('./commands/serve.js')));

  program
    .command('path')
    .description("print where the platforms' schema, the protobuf files or the Python module are")
    .addArgument(new Argument('[what]').choices(['schema', 'proto', 'python']))
    .addOption(json())
    .action(lazily(() => import('./commands/path.js')));

  return program;
}
