import type { Metrics, Sample, SignalInfo, Time } from '@wattloom/kernel';

/** What an importer, or the user's preset, had to assume. */
export interface Assumption {
  /** The file's name, without its folder. */
  readonly file: string;
  /** One or two sentences. */
  readonly text: string;
  /** Whether it is a reason to doubt the file, which is shown as a warning. */
  readonly doubt: boolean;
}

export interface HeaderEvent {
  readonly type: 'header';
  /** The platform with every default written out. A file is named `input:<id>`. */
  readonly platform: unknown;
  /** Of the packages that took part. */
  readonly versions: Readonly<Record<string, string>>;
  /** Absent where nothing was assumed. */
  readonly assumptions?: readonly Assumption[];
}

/** A piece of the data of an input. */
export interface InputEvent {
  readonly type: 'input';
  readonly id: string;
  readonly name: string;
  readonly kind: string;
  readonly data: Uint8Array;
}

export interface SignalEvent extends SignalInfo {
  readonly type: 'signal';
}

export interface SampleEvent extends Readonly<Sample> {
  readonly type: 'sample';
  readonly time: Time;
}

export interface WarningEvent {
  readonly type: 'warning';
  readonly time: Time;
  readonly text: string;
}

export interface ResultsEvent {
  /** A checkpoint has the results so far. */
  readonly type: 'results' | 'checkpoint';
  /** Whether the user stopped the run at this time. */
  readonly interrupted?: boolean;
  readonly time: Time;
  readonly metrics: Metrics;
  /** The unit of each metric. */
  readonly units: Readonly<Record<string, string>>;
}

/** A trace is a header, its inputs, what happened in order of time, and the results. */
export type TraceEvent =
  HeaderEvent | InputEvent | SignalEvent | SampleEvent | WarningEvent | ResultsEvent;
