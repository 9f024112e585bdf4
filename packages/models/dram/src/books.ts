import { LINE_BYTES, type Account, type Ledger, type MemoryReading } from '@wattloom/contracts';
import { sum, toSeconds, type Clock, type Time } from '@wattloom/kernel';

export const PARTS = ['activate', 'read', 'write', 'refresh', 'background', 'controller'] as const;

/** What the memory does at about its present load. */
export interface Draw {
  /** The joules of each byte of the cores, by the first three `PARTS`, and the share that is written. */
  readonly perByte: readonly number[];
  readonly writes: number;
  /** The watts of the rows that the cores keep open, while they ask for any. */
  readonly open: number;
  /** The watts of all the rest, by `PARTS`, and the synthetic traffic's bytes a second. */
  readonly steady: readonly number[];
  readonly read: number;
  readonly written: number;
  readonly latency: number;
  readonly frequency: number;
}

/** The places of the counters, which follow the joules of each part. */
const [READ, WRITTEN, WAITED, CYCLES] = [0, 1, 2, 3].map((place) => PARTS.length + place);

/** Counts the memory's bytes, waits and joules, and keeps the ledger in step. */
export class Books {
  private readonly booked = new Float64Array(CYCLES + 1);
  private since: Time = 0;
  /** The cores' bytes a second. From `since` to `flowingSince`: their bytes, and the time in which they moved none. */
  private flow = 0;
  private moved = 0;
  private still: Time = 0;
  private flowingSince: Time = 0;
  private readonly forCores: readonly Account[];
  private readonly openRows: Account | undefined;
  private readonly steady: readonly Account[];

  constructor(
    private readonly sim: Clock,
    public draw: Draw,
    ledger: Ledger | undefined,
    stopsWithCores: boolean,
  ) {
    const open = (parts: readonly string[], stopsWithCores: boolean) =>
      parts.flatMap(
        (part) =>
          ledger?.open({ component: `dram.${part}`, isOffChip: true, stopsWithCores }) ?? [],
      );
    this.forCores = open(PARTS.slice(0, draw.perByte.length), stopsWithCores);
    this.openRows = open(['background'], stopsWithCores).at(0);
    this.steady = open(PARTS, false);
    this.setDraw(draw);
  }

  get bandwidth(): number {
    return this.flow + this.draw.read + this.draw.written;
  }

  /** Adds up the totals at the old draw, and changes it. Call `setFlow` next, to update the ledger. */
  setDraw(draw: Draw): void {
    this.addUnbooked(this.booked);
    this.since = this.flowingSince = this.sim.now;
    this.moved = this.still = 0;
    this.draw = draw;
    this.steady.forEach((account, part) => account.setPower(draw.steady[part]));
  }

  setFlow(bandwidth: number): void {
    const { forCores, sim } = this;
    this.moved += this.flow * toSeconds(sim.now - this.flowingSince);
    if (this.flow === 0) this.still += sim.now - this.flowingSince;
    this.flowingSince = sim.now;
    this.flow = bandwidth;
    this.openRows?.setPower(bandwidth > 0 ? this.draw.open : 0);
    for (let part = 0; part < forCores.length; part++)
      forCores[part].setPower(bandwidth * this.draw.perByte[part]);
  }

  /** The totals until now. It changes nothing. */
  read(): MemoryReading & { readonly parts: readonly number[]; readonly cycles: number } {
    const totals = this.addUnbooked(this.booked.slice());
    const parts = [...totals.subarray(0, PARTS.length)];
    return {
      readBytes: totals[READ],
      writtenBytes: totals[WRITTEN],
      waited: totals[WAITED],
      cycles: totals[CYCLES],
      joules: sum(parts),
      parts,
    };
  }

  private addUnbooked(totals: Float64Array): Float64Array {
    const { draw, sim } = this;
    const seconds = toSeconds(sim.now - this.since);
    const bytes = this.moved + this.flow * toSeconds(sim.now - this.flowingSince);
    draw.steady.forEach((watts, part) => (totals[part] += watts * seconds));
    draw.perByte.forEach((joules, part) => (totals[part] += joules * bytes));
    const until = this.flow > 0 ? sim.now : this.flowingSince;
    totals[PARTS.indexOf('background')] += draw.open * toSeconds(until - this.since - this.still);
    const read = bytes * (1 - draw.writes) + draw.read * seconds;
    totals[READ] += read;
    totals[WRITTEN] += bytes * draw.writes + draw.written * seconds;
    totals[WAITED] += (read / LINE_BYTES) * draw.latency;
    totals[CYCLES] += draw.frequency * seconds;
    return totals;
  }
}
