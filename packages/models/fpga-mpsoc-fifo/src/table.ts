import type { Level } from '@wattloom/contracts';
import type { Options } from './options.js';

/**
 * A busy core's dynamic power by the board's table. On a varied die no clock is quite a row's, so
 * the nearest row of the level's voltage counts, at the same energy for each cycle.
 */
export function measuredWatts(
  table: Options['table'],
  { frequency, voltage }: Level,
  varied: boolean,
): number | undefined {
  if (!varied) return table.find((row) => row.frequency === frequency)?.power;
  const gap = (row: { frequency: number }) => Math.abs(row.frequency - frequency);
  const nearest = table
    .filter((row) => row.voltage === voltage)
    .sort((a, b) => gap(a) - gap(b))
    .at(0);
  return nearest?.power === undefined ? undefined : (nearest.power * frequency) / nearest.frequency;
}
