import { extname } from 'node:path';
import { InputError } from '@wattloom/kernel';
import { exportTrace, type ExportFormat } from '@wattloom/report';
import { traceEvents, writeOutput } from '@wattloom/runner';
import { isDamagedFile, type TraceEvent } from '@wattloom/trace';
import { showAssumptions } from '../show/assumptions.js';
import { complain, printAll } from '../terminal.js';
import { intervalOf, type IntervalFlags } from '../time-flags.js';

interface Flags extends IntervalFlags {
  readonly format?: ExportFormat;
  readonly output?: string;
  readonly signal?: readonly string[];
}

const BY_ENDING: Readonly<Partial<Record<string, ExportFormat>>> = {
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
  '.json': 'perfetto',
};

export default async function exportCommand(file: string, flags: Flags): Promise<void> {
  const { output, signal = [] } = flags;
  const format = flags.format ?? BY_ENDING[extname(output ?? '').toLowerCase()] ?? 'csv';
  const signals = signal.flatMap((names) => names.split(',')).map((name) => name.trim());

  let damage: InputError | undefined;
  function* soundEvents(): Generator<TraceEvent> {
    let hasSamples = false;
    try {
      for (const event of traceEvents(file)) {
        if (event.type === 'header') showAssumptions(event.assumptions);
        if (event.type === 'results' && event.interrupted)
          complain(`warning: ${file} is of a run that was interrupted, so the export ends early.`);
        hasSamples ||= event.type === 'sample';
        yield event;
      }
    } catch (error) {
      if (!isDamagedFile(error) || !hasSamples) throw error;
      damage = new InputError(`${error.message} The export holds what precedes that.`);
    }
  }

  const chunks = exportTrace(soundEvents(), format, { signals, ...intervalOf(flags) });
  if (output !== undefined) writeOutput(output, chunks);
  else await printAll(chunks);
  if (damage) throw damage;
}
