import type { TraceEvent } from './events.js';
import { readRecords, toNumber, type Checksum } from './framing.js';
import { wattloom } from './generated/messages.js';
import { isSampleBlock } from './sample-block.js';
import { TRACE_FORMAT } from './trace-writer.js';

const { v1 } = wattloom;

function samplesOf(block: wattloom.v1.Samples): TraceEvent[] {
  const all = Float64Array.from(block.values);
  let [time, offset] = [0, 0];
  return block.delays.map((delay, row) => {
    time += toNumber(delay);
    const values = all.subarray(offset, (offset += block.counts[row]));
    if (values.length !== block.counts[row]) throw new RangeError('a sample lacks values');
    return { type: 'sample', time, signal: block.signals[row], first: block.firsts[row], values };
  });
}

function decode(bytes: Uint8Array): TraceEvent[] {
  const record = v1.TraceRecord.decode(bytes);
  if (record.samples) return samplesOf(new v1.Samples(record.samples));
  if (record.header) {
    const { platform, versions, assumptions: stored } = new v1.Header(record.header);
    const assumptions = stored.map((each) => {
      const { file, text, doubt } = new v1.Assumption(each);
      return { file, text, doubt };
    });
    return [
      {
        type: 'header',
        platform: JSON.parse(platform),
        versions: { ...versions },
        ...(assumptions.length > 0 && { assumptions }),
      },
    ];
  }
  if (record.input) {
    const { id, name, kind, data } = new v1.InputChunk(record.input);
    return [{ type: 'input', id, name, kind, data: Uint8Array.from(data) }];
  }
  if (record.signal) {
    const { name, plugin, unit, description, per, labels, mean } = new v1.Signal(record.signal);
    return [
      {
        type: 'signal',
        name,
        plugin,
        unit,
        description,
        per,
        labels,
        shape: mean ? 'mean' : 'level',
      },
    ];
  }
  if (record.warning) {
    const { time, text } = new v1.Warning(record.warning);
    return [{ type: 'warning', time: toNumber(time), text }];
  }
  const results = record.results ?? record.checkpoint;
  if (results) {
    const all = (results.metrics ?? []).map((metric) => new v1.Metric(metric));
    const metrics = Object.fromEntries(all.map(({ name, value }) => [name, value]));
    const units = Object.fromEntries(all.map(({ name, unit }) => [name, unit]));
    const type = record.results ? 'results' : 'checkpoint';
    return [
      {
        type,
        time: toNumber(results.time),
        metrics,
        units,
        ...(results.interrupted && { interrupted: true }),
      },
    ];
  }
  return [];
}

export interface ReadOptions {
  /** Checks the samples, but does not decode them. */
  readonly skipSamples?: boolean;
  readonly checksum?: Checksum;
}

/** Streams the events of a trace. At any damage it throws a `DamagedFile`, after all that is sound. */
export function* readTrace(
  chunks: Iterable<Uint8Array>,
  { skipSamples, checksum }: ReadOptions = {},
): Generator<TraceEvent> {
  const wanted = (bytes: Uint8Array) => (skipSamples && isSampleBlock(bytes) ? [] : decode(bytes));
  const isLast = (events: TraceEvent[]) => events.at(0)?.type === 'results';
  for (const events of readRecords(TRACE_FORMAT, chunks, wanted, isLast, checksum)) yield* events;
}
