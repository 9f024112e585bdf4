import type { Level } from '@wattloom/contracts';

/** The voltage at a clock, on the line between the nearest levels, and level beyond them. */
export function voltageCurve(levels: readonly Level[]): (frequency: number) => number {
  const sorted = levels.toSorted((a, b) => a.frequency - b.frequency);
  return (frequency) => {
    const above = sorted.findIndex((level) => level.frequency >= frequency);
    if (above <= 0) return sorted[above === 0 ? 0 : sorted.length - 1].voltage;
    const [low, high] = [sorted[above - 1], sorted[above]];
    const part = (frequency - low.frequency) / (high.frequency - low.frequency);
    return low.voltage + part * (high.voltage - low.voltage);
  };
}
