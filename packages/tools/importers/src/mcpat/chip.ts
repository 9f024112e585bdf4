import { inputKind, sum } from '@wattloom/kernel';

/** What a part of a chip draws, in watts, and its area in m². */
export interface PartPower {
  /** Under the activity that the source was given. */
  readonly runtime: number;
  readonly peak: number;
  /** Subthreshold and gate leakage together. */
  readonly leakage: number;
  readonly area: number;
}

/** A chip's power at one clock, voltage and temperature. Each part is that of the whole chip. */
export interface ChipPower {
  /** In hertz. */
  readonly frequency: number;
  readonly coreCount: number;
  readonly cores: PartPower;
  /** The caches outside the cores, with their directories. */
  readonly cache: PartPower;
  readonly network: PartPower;
  /** Memory controllers and other interfaces. */
  readonly rest: PartPower;
  /** The units of all cores together, by names such as `FPU`. */
  readonly units: Readonly<Record<string, PartPower>>;
  /** The share of the leakage that is subthreshold, and so grows with heat. */
  readonly subthreshold: number;
  /** The share of its leakage that a gated core keeps, where the source tells. */
  readonly gatedLeakage?: number;
}

export const ChipPowerFile = inputKind<ChipPower>('chip power');

export const PARTS = ['cores', 'cache', 'network', 'rest'] as const;

export const partOf = (amount: (key: keyof PartPower) => number): PartPower => ({
  runtime: amount('runtime'),
  peak: amount('peak'),
  leakage: amount('leakage'),
  area: amount('area'),
});

export const totalOf = (parts: readonly PartPower[]): PartPower =>
  partOf((key) => sum(parts.map((part) => part[key])));
