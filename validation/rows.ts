import { bundled } from '@wattloom/cli';
import { formatQuantity, type Metrics } from '@wattloom/kernel';
import { describePlatform, prepare, run } from '@wattloom/runner';

export interface Row {
  readonly subject: string;
  readonly expected: string;
  readonly measured: string;
  readonly holds: boolean;
}

/** Gets the folder that holds data/ and reference/. */
export type Check = (folder: string) => AsyncIterable<Row>;

/** Holds if `measured` is within the share `tolerance` of `expected`. */
export function near(
  subject: string,
  measured: number,
  expected: number,
  tolerance: number,
  unit: string,
): Row {
  const error = measured / expected - 1;
  return {
    subject,
    expected: `${formatQuantity(expected, unit, 5)} ± ${formatQuantity(tolerance, '%')}`,
    measured: `${formatQuantity(measured, unit, 5)} (${error < 0 ? '' : '+'}${(100 * error).toFixed(2)}%)`,
    holds: Math.abs(error) <= tolerance,
  };
}

export function between(
  subject: string,
  measured: number,
  low: number,
  high: number,
  unit: string,
): Row {
  const [from, to] = [low, high].map((bound) => formatQuantity(bound, unit));
  const expected =
    low === -Infinity
      ? `at most ${to}`
      : high === Infinity
        ? `at least ${from}`
        : `${from} to ${to}`;
  return {
    subject,
    expected,
    measured: formatQuantity(measured, unit),
    holds: measured >= low && measured <= high,
  };
}

/** How far one prediction is off, as a share of the truth. */
export interface Miss {
  readonly name: string;
  readonly error: number;
}

/** The mean and the worst of the absolute errors, each against its limit. */
export function meanAndWorst(
  subject: string,
  misses: readonly Miss[],
  mean: number,
  worst: number,
): Row[] {
  const sizes = misses.map(({ error }) => Math.abs(error));
  const largest = Math.max(...sizes);
  const average = sizes.reduce((a, b) => a + b, 0) / sizes.length;
  return [
    between(`${subject}: mean error of ${misses.length}`, average, -Infinity, mean, '%'),
    between(
      `${subject}: worst, ${misses[sizes.indexOf(largest)].name}`,
      largest,
      -Infinity,
      worst,
      '%',
    ),
  ];
}

/** Runs a platform, given as a platform file would give it, whose paths are relative to `folder`. */
export async function metricsOf(platform: unknown, folder: string): Promise<Metrics> {
  return (await run(await prepare(describePlatform(platform, folder), bundled))).metrics;
}
