import {
  findMetric,
  KERNEL_METRICS,
  Simulation,
  type Metrics,
  type RunResult,
} from '@wattloom/kernel';
import { TraceWriter } from '@wattloom/trace';
import { located } from './description.js';
import { OutputFile } from './output-file.js';
import { runPaced, type Progress } from './pacing.js';
import type { Prepared } from './prepare.js';
import { listenTo, openingOf, type Listener } from './record.js';

export type { Progress };

export interface Outcome extends RunResult {
  /** The unit of each metric. */
  readonly units: Readonly<Record<string, string>>;
}

export interface RunOptions {
  /** The path of a trace to write. */
  readonly trace?: string;
  /** Gets what a trace would hold after its header and inputs. */
  readonly listener?: Listener;
  readonly progress?: Progress;
}

function unitsOf({ platform }: Prepared, metrics: Metrics): Record<string, string> {
  const specs = Object.assign(
    {},
    KERNEL_METRICS,
    ...platform.members.map(({ plugin }) => plugin.metrics),
  );
  return Object.fromEntries(
    Object.keys(metrics).map((name) => [name, findMetric(specs, name)?.unit ?? '']),
  );
}

function simulateWith(
  prepared: Prepared,
  listener: Listener | undefined,
  progress: Progress | undefined,
): Promise<Outcome> {
  const { description, platform } = prepared;
  return located(description, async () => {
    const simulation = new Simulation(platform, {
      beforeStart: listener && ((starting) => listenTo(starting, listener)),
    });
    await runPaced(simulation, platform.duration, progress);
    const { metrics, warnings } = simulation.run();
    const units = unitsOf(prepared, metrics);
    listener?.({ type: 'results', time: simulation.now, metrics, units });
    return { metrics, warnings, units };
  });
}

/** Simulates a platform to its end. */
export async function run(
  prepared: Prepared,
  { trace, listener, progress }: RunOptions = {},
): Promise<Outcome> {
  if (trace === undefined) return simulateWith(prepared, listener, progress);
  const file = new OutputFile(trace);
  try {
    const writer = new TraceWriter((bytes) => file.write(bytes));
    for (const event of openingOf(prepared)) writer.write(event);
    const both: Listener = (event) => {
      writer.write(event);
      listener?.(event);
    };
    const outcome = await simulateWith(prepared, both, progress);
    file.commit();
    return outcome;
  } finally {
    file.discard();
  }
}
