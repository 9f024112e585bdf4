import { LINE_BYTES, type Account, type Ledger, type MemoryReading } from '@wattloom/contracts';
import { toSeconds, type Clock, type Time } from '@wattloom/kernel';

export const PARTS = ['activate', 'read', 'write', 'refresh', 'background', 'controller'] as const;

/** What the memory does in a second. */
export interface Draw {
  readonly read: number;
  readonly written: number;
  /** Watts by `PARTS`: of the first three for the cores' requests, and of all six for the rest. */
  readonly forCores: readonly number[];
  readonly steady: readonly number[];
}

/** The places of the counters, which follow the joules of each part. */
const [READ, WRITTEN, WAITED, CYCLES] = [0, 1, 2, 3].map((place) => PARTS.length + place);

/** Counts the memory's bytes, waits and joules, and keeps the ledger in step. */
export class Books {
  private readonly rates = new Float64Array(CYCLES + 1);
  private readonly booked = new Float64Array(CYCLES + 1);
  private since: Time = 0;
  private readonly forCores: readonly Account[];
  private readonly steady: readonly Account[];

  constructor(
    private readonly sim: Clock,
    ledger: Ledger | undefined,
    stopsWithCores: boolean,
  ) {
    const open = (parts: readonly string[], stopsWithCores: boolean) =>
      parts.flatMap(
        (part) => ledger?.open({ component: `dram.${part}`, isOffChip: true, stopsWithCores }) ?? [],
      );
    this.forCores = open(PARTS.slice(0, 3), stopsWithCores);
    this.steady = open(PARTS, false);
  }

  get bandwidth(): number {
    return this.rates[READ] + this.rates[WRITTEN];
  }

  /** Books all until now at the old rates. */
  set({ read, written, forCores, steady }: Draw, latency: number, frequency: number): void {
    const { rates, booked } = this;
    const seconds = toSeconds(this.sim.now - this.since);
    for (let at = 0; at < rates.length; at++) booked[at] += rates[at] * seconds;
    this.since = this.sim.now;
    for (let part = 0; part < PARTS.length; part++)
      rates[part] = steady[part] + (part < forCores.length ? forCores[part] : 0);
    rates[READ] = read;
    rates[WRITTEN] = written;
    rates[WAITED] = (read / LINE_BYTES) * latency;
    rates[CYCLES] = frequency;
    this.forCores.forEach((account, part) => account.setPower(forCores[part]));
    this.steady.forEach((account, part) => account.setPower(steady[part]));
  }

  /** The totals until now. It changes nothing. */
  read(): MemoryReading & { readonly parts: readonly number[]; readonly cycles: number } {
    const seconds = toSeconds(this.sim.now - this.since);
    const totals = this.booked.map((total, at) => total + this.rates[at] * seconds);
    const parts = [...totals.subarray(0, PARTS.length)];
    return {
      readBytes: totals[READ],
      writtenBytes: totals[WRITTEN],
      waited: totals[WAITED],
      cycles: totals[CYCLES],
      joules: parts.reduce((a, b) => a + b),
      parts,
    };
  }
}
