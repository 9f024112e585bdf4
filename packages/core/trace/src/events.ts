import type { Metrics, Sample, SignalInfo, Time } from '@wattloom/kernel';

export interface HeaderEvent {
  readonly type: 'header';
  /** The platform with every default written out. A file is named `input:<id>`. */
  readonly platform: unknown;
  /** Of the packages that took part. */
  readonly versions: Readonly<Record<string, string>>;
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
