import { isSparse, type MapChart, type Steps, type TimeChart } from './charts.js';
import type { Palette } from './colours.js';
import type { Legend } from './frame.js';
import { stepAt, valueAt } from './spans.js';
import { axisLabel, rounded, shownFor, written } from './units.js';

/** A value of a map in words, such as `61.2 °C` or `gated`. */
export function nameOf({ shading, value: { unit } }: MapChart, value: number | null): string {
  if (value === null) return 'no value';
  if (value === shading.off?.[0]) return shading.off[1];
  return shading.names?.find(([each]) => each === value)?.[1] ?? written(value, unit);
}

/** What is written on a value's colour: an amount in the legend's unit, or the number in a name. */
export function figureOf(chart: MapChart, value: number | null): string {
  const { low, high, names, off } = chart.shading;
  if (value === null || value === off?.[0]) return '';
  if (names) return /\d+$/.exec(nameOf(chart, value))?.[0] ?? '';
  return rounded(shownFor(chart.value.unit, [low, high]).of(value), 3);
}

/** The time of the sample that is quoted, where it need not have held until `time`. */
export function whenOf(chart: TimeChart, steps: Steps, time: number): string {
  if (!isSparse(chart, steps) || valueAt(steps, time) === null) return '';
  return ` at ${written(steps.times[stepAt(steps, time)], 's', 6)}`;
}

export function legendOf({ value, shading }: MapChart, { keys, hasRamp }: Palette): Legend {
  if (!hasRamp) return { keys };
  const shown = shownFor(value.unit, [shading.low, shading.high]);
  const names = new Map(shading.names);
  const [low, high] = [shading.low, shading.high].map(
    (end) => names.get(end) ?? rounded(shown.of(end)),
  );
  return { keys, ramp: { label: shading.names ? '' : axisLabel(value, shown), low, high } };
}
