import type { MemoryLevel } from '@wattloom/contracts';
import type { Draw } from './books.js';
import type { Options } from './options.js';
import type { Sheet, Sheets } from './sheet.js';

/** The highest load at which the cores settle. The rest is room for what changes before they settle again. */
export const FULL = 0.99;
/** A cache's share of writes must move this far before the curves follow. */
const WRITES_STEP = 0.02;

/** The controllers' voltage is taken to fall half as fast as their clock. */
const controllerShare = (clock: number) => (clock * (1 + clock) * (1 + clock)) / 4;

/** The memory's clock and its users' mix, and what follows from them. */
export class Memory {
  readonly clocks: readonly number[];
  level: number;
  writes: number;
  /** Under the cores' mix, at the rated clock and at each level. */
  rated!: Sheet;
  sheets: readonly Sheet[] = [];
  /** Under the synthetic traffic, at each level. */
  private readonly synthetic: readonly Sheet[] | undefined;

  constructor(
    private readonly sheetAt: Sheets,
    private readonly options: Options,
  ) {
    const { traffic, levels, writes = 0.25 } = options;
    this.clocks = [...new Set(levels)].sort((a, b) => a - b);
    this.level = this.clocks.length - 1;
    this.synthetic = traffic && this.clocks.map((clock) => sheetAt(clock, traffic));
    this.writes = writes;
    this.draft();
  }

  get sheet(): Sheet {
    return this.sheets[this.level];
  }

  /** The most that it sustains of the synthetic traffic, or of the cores' where there is none. */
  get saturation(): number {
    return (this.synthetic ?? this.sheets)[this.level].saturation;
  }

  /** The load that the synthetic traffic asks for, which may be above 1. */
  syntheticLoad(level = this.level): number {
    return (this.options.traffic?.rate ?? 0) / (this.synthetic?.[level].saturation ?? 1);
  }

  /** Returns whether the curves have changed. */
  followWrites(writes: number): boolean {
    if (this.options.writes !== undefined || Math.abs(writes - this.writes) < WRITES_STEP)
      return false;
    this.writes = Math.min(0.9, writes);
    this.draft();
    return true;
  }

  /** The load under so many bytes a second from the cores. */
  loadOf(bandwidth: number, level = this.level): number {
    return this.syntheticLoad(level) + bandwidth / this.sheets[level].saturation;
  }

  latencyOf(bandwidth: number, level = this.level): number {
    const sheet = bandwidth > 0 ? this.sheets[level] : (this.synthetic ?? this.sheets)[level];
    return sheet.latency(Math.min(FULL, this.loadOf(bandwidth, level)));
  }

  /** What it moves and draws under so many bytes a second from the cores. It turns away all past saturation. */
  drawOf(bandwidth: number, level = this.level): Draw {
    const [sheet, other] = [this.sheets[level], (this.synthetic ?? this.sheets)[level]];
    const { traffic, controllerPower } = this.options;
    const asked = this.loadOf(bandwidth, level);
    const [load, served] = asked > 1 ? [1, 1 / asked] : [asked, 1];
    const [own, synthetic] = [bandwidth * served, (traffic?.rate ?? 0) * served];
    const written = own * this.writes + synthetic * (traffic?.writes ?? 0);
    const moved = (bytes: number, { activate, read, write }: Sheet) =>
      bytes > 0 ? [bytes * activate(load), bytes * read, bytes * write] : [0, 0, 0];
    return {
      read: own + synthetic - written,
      written,
      forCores: moved(own, sheet),
      steady: [
        ...moved(synthetic, other),
        sheet.refresh,
        (own > 0 ? sheet : other).background(load),
        controllerPower * controllerShare(this.clocks[level]),
      ],
    };
  }

  /** The data sheet. Its bandwidths include the synthetic traffic's. */
  dataSheet(): MemoryLevel[] {
    const own = (bandwidth: number) => Math.max(0, bandwidth - (this.options.traffic?.rate ?? 0));
    return this.sheets.map(({ frequency, peak, saturation }, level) => {
      const synthetic = this.syntheticLoad(level);
      const rate = this.options.traffic?.rate ?? 0;
      return {
        frequency,
        peak,
        saturation: synthetic < 1 ? rate + (1 - synthetic) * saturation : rate / synthetic,
        latency: (bandwidth) =>
          this.loadOf(own(bandwidth), level) < 1 ? this.latencyOf(own(bandwidth), level) : Infinity,
        watts: (bandwidth) => {
          const { forCores, steady } = this.drawOf(own(bandwidth), level);
          return [...forCores, ...steady].reduce((a, b) => a + b);
        },
      };
    });
  }

  private draft(): void {
    const mix = { pattern: this.options.locality ?? 0.5, writes: this.writes };
    this.rated = this.sheetAt(1, mix);
    this.sheets = this.clocks.map((clock) => this.sheetAt(clock, mix));
  }
}
