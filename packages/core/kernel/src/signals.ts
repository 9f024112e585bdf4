import { topic, type Publisher } from './bus.js';

/** What a manifest says of a metric. A `*` in its name stands for any text, such as an app's name. */
export interface MetricSpec {
  /** An SI base unit, `%` for a share where 1 is the whole, or empty for a plain number. */
  readonly unit: string;
  readonly description: string;
  /**
   * How it leaves out the platform's warm-up. The kernel does that for a `total` since time 0 and for
   * a `mean` over time. An `own` value is taken as it is: it is a state or a constant, or its plugin
   * heeds `sim.warmup`. Without this, a run with a warm-up warns that the metric includes it.
   */
  readonly warmup?: 'total' | 'mean' | 'own';
  /** Rivals are ranked by this metric, in place of their time, where they all have it. */
  readonly goal?: 'min' | 'max';
  /** A rival whose value is outside this range has broken the rules, and cannot win. */
  readonly allowed?: { readonly min?: number; readonly max?: number };
}

/** What a manifest says of a value that changes over time. */
export interface SignalSpec extends Pick<MetricSpec, 'unit' | 'description'> {
  /** What it has one value for, such as `core`. Without this it has a single value. */
  readonly per?: string;
  /** A `level` holds until its next sample; a `mean` covers the time since its last one. */
  readonly shape?: 'level' | 'mean';
}

export interface SignalInfo extends Required<SignalSpec> {
  readonly name: string;
  readonly plugin: string;
  /** One label for each value. */
  readonly labels: readonly string[];
}

/** Values of one signal at the current time. The object is reused: copy what you keep. */
export interface Sample {
  /** The signal's place in the order of `SignalOpened`. */
  signal: number;
  /** The index of the label that `values[0]` belongs to. */
  first: number;
  values: ArrayLike<number>;
}

export const SignalOpened = topic<SignalInfo>('kernel.signal-opened');
export const Sampled = topic<Readonly<Sample>>('kernel.sampled');
export const Warned = topic<string>('kernel.warned');

/** Where a plugin writes one of its signals. Writing costs nothing while nobody records. */
export class Signal {
  private readonly single = new Float64Array(1);
  private readonly sample: Sample;

  constructor(
    index: number,
    private readonly samples: Publisher<Readonly<Sample>>,
    private readonly check?: () => void,
  ) {
    this.sample = { signal: index, first: 0, values: this.single };
  }

  get heard(): boolean {
    return this.samples.heard;
  }

  set(value: number, index = 0): void {
    this.check?.();
    if (!this.samples.heard) return;
    this.single[0] = value;
    this.setAll(this.single, index);
  }

  setAll(values: ArrayLike<number>, first = 0): void {
    this.check?.();
    if (!this.samples.heard) return;
    this.sample.first = first;
    this.sample.values = values;
    this.samples.publish(this.sample);
  }
}

export type Metrics = Record<string, number>;

/** The declaration that covers a metric's name, if there is one. */
export function findMetric(
  specs: Readonly<Record<string, MetricSpec>>,
  name: string,
): MetricSpec | undefined {
  if (Object.hasOwn(specs, name)) return specs[name];
  for (const declared in specs) {
    const star = declared.indexOf('*');
    if (star < 0 || name.length < declared.length - 1) continue;
    if (name.startsWith(declared.slice(0, star)) && name.endsWith(declared.slice(star + 1)))
      return specs[declared];
  }
  return undefined;
}
