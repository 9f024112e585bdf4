/** A swing between two values and back. */
export interface Cycle {
  readonly low: number;
  readonly high: number;
  /** 1, or 0.5 for a swing one way only. */
  readonly count: number;
}

const cycleOf = (from: number, to: number, count: number): Cycle => ({
  low: Math.min(from, to),
  high: Math.max(from, to),
  count,
});

/** Rainflow counting after ASTM E1049, value by value. It keeps only the reversals that are still open. */
export class Rainflow {
  private readonly points: number[] = [];

  constructor(private readonly onCycle: (cycle: Cycle) => void) {}

  add(value: number): void {
    const { points } = this;
    const last = points.length - 1;
    if (last >= 0 && value === points[last]) return;
    const goesOn = last > 0 && value > points[last] === points[last] > points[last - 1];
    points[goesOn ? last : last + 1] = value;
    while (points.length >= 3) {
      const [from, to] = [points[points.length - 3], points[points.length - 2]];
      if (Math.abs(value - to) < Math.abs(to - from)) return;
      const holdsStart = points.length === 3;
      this.onCycle(cycleOf(from, to, holdsStart ? 0.5 : 1));
      points.splice(points.length - 3, holdsStart ? 1 : 2);
    }
  }

  /** The half cycles that would be left if the values ended here. */
  open(): Cycle[] {
    return this.points.slice(1).map((to, at) => cycleOf(this.points[at], to, 0.5));
  }
}

/** Every cycle and half cycle of a series. */
export function countCycles(values: Iterable<number>): Cycle[] {
  const cycles: Cycle[] = [];
  const rainflow = new Rainflow((cycle) => cycles.push(cycle));
  for (const value of values) rainflow.add(value);
  return [...cycles, ...rainflow.open()];
}
