import {
  powerFactorOf,
  switchingRate,
  type Level,
  type Load,
  type MeasuredPower,
  type Site,
} from '@wattloom/contracts';
import { pow, square } from '@wattloom/kernel';
import { eventPower, leakageFactor, leakagePower } from './equations.js';
import { interpolate } from './interpolate.js';
import { DEFAULTS, type Options } from './options.js';

/** Idle watts over V², from the measured voltages. */
const conductance = ({ idle }: MeasuredPower, voltage: number) =>
  interpolate(
    idle,
    (point) => point.voltage,
    (point) => point.watts / square(point.voltage),
    voltage,
  );

/** The voltage that a core with these levels has at a clock. */
export function voltageCurve(levels: readonly Level[]): (frequency: number) => number {
  const sorted = levels.toSorted((a, b) => a.frequency - b.frequency);
  return (frequency) =>
    interpolate(
      sorted,
      (level) => level.frequency,
      (level) => level.voltage,
      frequency,
    );
}

/** Events a second. The clock ticks whether the core runs or not. */
function rateOf(
  name: string,
  usual: number,
  level: Level,
  load: Load | undefined,
  rate: number,
): number {
  // A smaller configuration clocks less of the core, but an instruction costs the same.
  const frequency = level.frequency * powerFactorOf(level);
  if (name === 'clock') return frequency;
  if (!load) return 0;
  if (name === 'cycles') return frequency;
  if (name === 'instructions') return rate;
  if (name === 'l1Misses' || name === 'l2Misses') return rate * (load[name] ?? usual);
  return rate * (load.events && Object.hasOwn(load.events, name) ? load.events[name] : usual);
}

type Events = [name: string, { perInstruction?: number }][];

/** The power of one type of core, before the regulator's loss. */
export class CorePower {
  /** Whether its idle power is a measurement at a temperature that nobody has given, so that heat leaves it alone. */
  readonly ignoresHeat: boolean;
  private readonly capacitance: number;
  private readonly idleActivity: number;
  private readonly leakageAt: (voltage: number) => number;
  private readonly warmth: number;
  private readonly events: Events | undefined;
  private readonly prices: readonly number[];
  private readonly leakages = new Map<Level, number>();
  /** Options, in fields that every instance has, since these are read at each change of a core. */
  private readonly scale: number;
  private readonly exponent: number;
  private readonly isMeasured: boolean;

  /** Where several applications bring measurements, their mean is taken. */
  constructor(
    readonly type: string,
    options: Options,
    measurements: readonly MeasuredPower[],
    private readonly site?: Site,
    /** The voltage that this type of core has at a clock. */
    private readonly voltageAt: (frequency: number) => number = () => 1,
  ) {
    const own = Object.hasOwn(options.types, type) ? options.types[type] : {};
    const leakage = own.leakage ?? options.leakage;
    const measured =
      leakage === undefined ? measurements.filter(({ idle }) => idle.length > 0) : [];
    const { leakageTemperature = DEFAULTS.temperature, events } = options;
    const { temperature = leakageTemperature } = options;
    this.warmth = leakageFactor(options.leakageGrowth, temperature - leakageTemperature);
    this.ignoresHeat =
      measured.length > 0 && (options.leakageTemperature ?? options.temperature) === undefined;
    this.events = events && Object.entries(events);
    this.prices = Object.values(events ?? {}).map(({ capacitance }) => capacitance);
    this.capacitance = own.capacitance ?? options.capacitance;
    this.scale = this.capacitance / options.capacitance;
    this.exponent = options.dynamicExponent ?? 2;
    this.isMeasured = options.measured;
    this.idleActivity = options.idleActivity ?? (measured.length > 0 ? 0 : DEFAULTS.idleActivity);
    this.leakageAt =
      measured.length > 0
        ? (voltage) =>
            (square(voltage) *
              measured.reduce((sum, each) => sum + conductance(each, voltage), 0)) /
            measured.length
        : (voltage) => leakagePower(leakage ?? DEFAULTS.leakage, options.leakageExponent, voltage);
  }

  get isVaried(): boolean {
    return this.site !== undefined;
  }

  leakage(level: Level): number {
    return this.leakages.get(level) ?? this.workOutLeakage(level);
  }

  /** Under a load that runs `rate` instructions a second, or under none. */
  dynamic(level: Level, load: Load | undefined, rate: number): number {
    if (this.events) return this.byEvents(this.events, level, load, rate);
    if (load?.switched !== undefined && this.isMeasured) {
      const voltage = level.voltage / (load.measuredAt ? this.voltageAt(load.measuredAt) : 1);
      return load.switched * this.scale * voltage * voltage * rate;
    }
    const watts = (load?.activity ?? this.idleActivity) * this.capacitance * switchingRate(level);
    return this.exponent === 2 ? watts : watts * pow(level.voltage, this.exponent - 2);
  }

  private byEvents(events: Events, level: Level, load: Load | undefined, rate: number): number {
    const rates = events.map(([name, { perInstruction = 0 }]) =>
      rateOf(name, perInstruction, level, load, rate),
    );
    return eventPower(this.prices, rates, level.voltage) * this.scale;
  }

  private workOutLeakage(level: Level): number {
    const watts =
      this.leakageAt(level.voltage) *
      powerFactorOf(level) *
      this.warmth *
      (this.site?.leakage(level.voltage) ?? 1);
    this.leakages.set(level, watts);
    return watts;
  }
}
