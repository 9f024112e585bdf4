import { InputError, type SignalInfo, type Time } from '@wattloom/kernel';
import type { SampleEvent } from '@wattloom/trace';

/** Takes one value. A mean covers the time `since` its last sample, and for a level that is `time`. */
export type Reader = (index: number, value: number, time: Time, since: Time) => void;

/** Both ends belong to it. */
export interface Interval {
  readonly from?: Time;
  readonly to?: Time;
}

/** A signal without a `per` has one value, whose label says nothing. */
export const labelsOf = ({ labels }: SignalInfo): readonly string[] =>
  labels.length > 0 ? labels : [''];

/** The cores that a label of a core or of a voltage domain names, as in `0+1+2+3`. */
export function coresOf({ per }: SignalInfo, label: string): number[] {
  const isOfCores = (per === 'core' || per === 'domain') && /^\d{1,7}(\+\d{1,7})*$/.test(label);
  return isOfCores ? label.split('+').map(Number) : [];
}

/** Hands the values of samples, one by one, to the readers of their signals. */
export class Readings {
  private readonly signals: { info: SignalInfo; last: Float64Array; reader?: Reader }[] = [];

  open(info: SignalInfo, reader?: Reader): void {
    this.signals.push({ info, reader, last: new Float64Array(labelsOf(info).length) });
  }

  read({ signal, first, values, time }: SampleEvent): void {
    const opened = this.signals.at(signal);
    if (!opened) throw new InputError(`the trace has a sample of the undeclared signal ${signal}.`);
    const { info, last, reader } = opened;
    if (first + values.length > last.length)
      throw new InputError(`a sample of ${info.name} has more values than the signal has labels.`);
    if (!reader) return;
    for (let index = first; index < first + values.length; index++) {
      reader(index, values[index - first], time, info.shape === 'mean' ? last[index] : time);
      last[index] = time;
    }
  }
}
