import type { SampleEvent, TraceEvent } from './events.js';
import { framer, preamble, type Checksum, type Format } from './framing.js';
import { wattloom } from './generated/messages.js';
import { SampleBlock } from './sample-block.js';

export const TRACE_FORMAT: Format = { noun: 'trace', magic: [0x89, 0x57, 0x4c, 0x54], version: 1 };

const VALUES_IN_A_BLOCK = 8192;

function toRecord(event: Exclude<TraceEvent, SampleEvent>): wattloom.v1.TraceRecord.$Properties {
  switch (event.type) {
    case 'header':
      return {
        header: {
          platform: JSON.stringify(event.platform),
          versions: event.versions,
          assumptions: [...(event.assumptions ?? [])],
        },
      };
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
  private readonly frame: ReturnType<typeof framer>;
  private readonly block = new SampleBlock();

  constructor(
    private readonly sink: (bytes: Uint8Array) => void,
    checksum?: Checksum,
  ) {
    this.frame = framer(checksum);
    sink(preamble(TRACE_FORMAT));
  }

  write(event: TraceEvent): void {
    if (event.type !== 'sample') {
      this.flush();
      this.sink(this.frame(wattloom.v1.TraceRecord.encode(toRecord(event)).finish()));
      return;
    }
    this.block.add(event);
    if (this.block.size >= VALUES_IN_A_BLOCK) this.flush();
  }

  /** Writes the samples that are held back. */
  flush(): void {
    if (!this.block.empty) this.sink(this.frame(...this.block.take()));
  }
}
