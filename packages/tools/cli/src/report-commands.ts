import { Option, type Command } from 'commander';
import { collect, lazily } from './flags.js';

export function addReportCommands(program: Command): void {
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
    .option('--at <time>', 'when saved charts show the chip from above (default: the end)')
    .action(lazily(() => import('./commands/report.js')));

  program
    .command('export')
    .description("write a trace's samples for pandas, R or Perfetto")
    .argument('<trace>', 'a .wlt file')
    .addOption(
      new Option('--format <name>', 'default: as the name of the output ends, or else csv').choices(
        ['csv', 'jsonl', 'perfetto'],
      ),
    )
    .option('-o, --output <file>', 'in place of standard output')
    .option(
      '--signal <names>',
      'such as power.chip, dvfs or *.power; with commas between them, or repeated',
      collect,
    )
    .option('--from <time>', 'leave out what is earlier')
    .option('--to <time>', 'leave out what is later')
    .action(lazily(() => import('./commands/export.js')));
}
