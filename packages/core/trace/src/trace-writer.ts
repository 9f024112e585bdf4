import type { SampleEvent, TraceEvent } from './events.js';
import { framer, preamble, type Format } from './framing.js';
import { wattloom } from './generated/messages.js';

export const TRACE_FORMAT: Format = { noun: 'trace', magic: [0x89, 0x57, 0x4c, 0x54], version: 1 };

const VALUES_IN_A_BLOCK = 8192;

type Block = Record<'delays' | 'signals' | 'firsts' | 'counts' | 'values', number[]>;
const emptyBlock = (): Block => ({ delays: [], signals: [], firsts: [], counts: [], values: [] });

function toRecord(event: Exclude<TraceEvent, SampleEvent>): wattloom.v1.TraceRecord.$Properties {
  switch (event.type) {
    case 'header':
      return { header: { platform: JSON.stringify(event.platform), versions: event.versions } };
    case 'input':
      return { input: event };
    case 'signal':
      return { signal: { ...event, labels: [...event.labels], mean: event.shape === 'mean' } };
    case 'warning':
      return { warning: event };
    case 'checkpoint':
    case 'results': {
      const metrics = Object.entries(event.metrics).map(([name, value]) => ({
        name,
        value,
        unit: event.units[name],
      }));
      return { [event.type]: { time: event.time, interrupted: event.interrupted, metrics } };
    }
  }
}

/** Turns events into the bytes of a trace. It holds back at most one block of samples. */
export class TraceWriter {
  private readonly frame = framer();
  private block = emptyBlock();
  private time = 0;

  constructor(private readonly sink: (bytes: Uint8Array) => void) {
    sink(preamble(TRACE_FORMAT));
  }

  write(event: TraceEvent): void {
    if (event.type !== 'sample') {
      this.flush();
      this.emit(toRecord(event));
      return;
    }
    const { block } = this;
    const { values } = event;
    block.delays.push(event.time - this.time);
    block.signals.push(event.signal);
    block.firsts.push(event.first);
    block.counts.push(values.length);
    for (let index = 0; index < values.length; index++) block.values.push(values[index]);
    this.time = event.time;
    if (block.values.length >= VALUES_IN_A_BLOCK) this.flush();
  }

  /** Writes the samples that are held back. */
  flush(): void {
    if (this.block.delays.length === 0) return;
    this.emit({ samples: this.block });
    this.block = emptyBlock();
    this.time = 0;
  }

  private emit(record: wattloom.v1.TraceRecord.$Properties): void {
    this.sink(this.frame(wattloom.v1.TraceRecord.encode(record).finish()));
  }
}
