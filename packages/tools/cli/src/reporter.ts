import { basename } from 'node:path';
import { Recording, runReport } from '@wattloom/report';
import { writeOutput, type ComparedRun, type Listener, type Prepared } from '@wattloom/runner';
import { commandLine } from './command-line.js';
import { checkOutput } from './output-path.js';

/** What `--report` does: listens to the runs of a platform file, and then draws them. */
export class Reporter {
  private readonly runs: Recording[] = [];

  constructor(
    private readonly output: string,
    private readonly platform: string,
    trace?: string,
  ) {
    checkOutput(output, [platform, trace]);
  }

  listenerOf(prepared: Prepared, name = basename(this.platform)): Listener {
    const recording = Recording.of(name, prepared);
    this.runs.push(recording);
    return recording.listener;
  }

  /** A comparison adds metrics of its own. */
  write(compared: readonly ComparedRun[] = []): void {
    const { runs } = this;
    compared.forEach(({ metrics, units }, index) => Object.assign(runs[index], { metrics, units }));
    const title = basename(this.platform);
    writeOutput(this.output, [runReport({ title, command: commandLine(), runs })]);
  }
}
