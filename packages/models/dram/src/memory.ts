import type { MemoryLevel } from '@wattloom/contracts';
import { sum } from '@wattloom/kernel';
import type { Draw } from './books.js';
import type { Options } from './options.js';
import type { Sheet, Sheets } from './sheet.js';

/** The highest load at which the cores settle. The rest is room for what changes before they settle again. */
export const FULL = 0.99;
/** A cache's share of writes must move this far before the curves follow. */
const WRITES_STEP = 0.02;
const POINTS = 256;

/** The controllers' voltage is taken to fall half as fast as their clock. */
const controllerShare = (clock: number) => (clock * (1 + clock) * (1 + clock)) / 4;

/** The same sheet, with its latency interpolated between points that are worked out once. */
function tabulated(sheet: Sheet): Sheet {
  const points = new Float64Array(POINTS + 1);
  // Latency · (1 − load) has no pole at saturation, so that is what is interpolated.
  const at = (point: number) =>
    (points[point] ||= sheet.latency((FULL * point) / POINTS) * (1 - (FULL * point) / POINTS));
  return {
    ...sheet,
    latency(load) {
      const place = (POINTS * load) / FULL;
      const point = Math.min(POINTS - 1, Math.floor(place));
      return (at(point) + (place - point) * (at(point + 1) - at(point))) / (1 - load);
    },
  };
}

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

  /** The part of so many bytes a second from the cores that it serves. */
  served(bandwidth: number): number {
    return Math.min(bandwidth, Math.max(0, 1 - this.syntheticLoad()) * this.sheet.saturation);
  }

  /** Under so many bytes a second from the cores. It turns away synthetic traffic past saturation. */
  drawOf(bandwidth: number, level = this.level): Draw {
    const [sheet, other] = [this.sheets[level], (this.synthetic ?? this.sheets)[level]];
    const { traffic: { rate, writes } = { rate: 0, writes: 0 }, controllerPower } = this.options;
    const load = Math.min(1, this.loadOf(bandwidth, level));
    const synthetic = Math.min(rate, other.saturation);
    const standby = other.background(Math.min(1, this.syntheticLoad(level)));
    const perByte = ({ activate, read, write }: Sheet) => [activate(load), read, write];
    return {
      perByte: perByte(sheet),
      writes: this.writes,
      open: bandwidth > 0 ? Math.max(0, sheet.background(load) - standby) : 0,
      steady: [
        ...perByte(other).map((joules) => joules * synthetic),
        sheet.refresh,
        standby,
        controllerPower * controllerShare(this.clocks[level]),
      ],
      read: synthetic * (1 - writes),
      written: synthetic * writes,
      latency: this.latencyOf(bandwidth, level),
      frequency: sheet.frequency,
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
          const { perByte, steady, open } = this.drawOf(own(bandwidth), level);
          return sum(steady) + open + own(bandwidth) * sum(perByte);
        },
      };
    });
  }

  private draft(): void {
    const mix = { pattern: this.options.locality ?? 0.5, writes: this.writes };
    this.rated = tabulated(this.sheetAt(1, mix));
    this.sheets = this.clocks.map((clock) => tabulated(this.sheetAt(clock, mix)));
  }
}
