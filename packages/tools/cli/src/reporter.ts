import { basename } from 'node:path';
import type { Ranking } from '@wattloom/ranking';
import { Recording, runReport } from '@wattloom/report';
import { writeOutput, type Listener, type Outcome, type Prepared } from '@wattloom/runner';
import { commandLine } from './command-line.js';
import { specsIn } from './recorded.js';

/** What `--report` does: listens to the runs of a platform file, and then draws them. */
export class Reporter {
  private readonly runs: Recording[] = [];

  constructor(
    private readonly output: string,
    private readonly platform: string,
  ) {}

  listenerOf(prepared: Prepared, name = basename(this.platform)): Listener {
    const recording = Recording.of(name, prepared);
    this.runs.push(recording);
    return recording.listener;
  }

  /** For a trace that is played back. */
  recorder(name: string): Listener {
    const recording = new Recording(name);
    this.runs.push(recording);
    return recording.listener;
  }

  /** `compared` has the runs' outcomes with the metrics that a comparison adds. */
  async write(compared: readonly Outcome[] = [], ranking?: Ranking): Promise<void> {
    const { runs } = this;
    compared.forEach(({ metrics, units }, index) => Object.assign(runs[index], { metrics, units }));
    const title = basename(this.platform);
    const specs = runs.length > 1 && !ranking ? await specsIn(runs) : undefined;
    writeOutput(this.output, [runReport({ title, command: commandLine(), runs, ranking, specs })]);
  }
}
