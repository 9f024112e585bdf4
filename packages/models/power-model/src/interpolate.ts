/** The y at `x`, on the line between the nearest of some points, and constant beyond them. They are sorted by x. */
export function interpolate<Point>(
  points: readonly Point[],
  xOf: (point: Point) => number,
  yOf: (point: Point) => number,
  x: number,
): number {
  const above = points.findIndex((point) => xOf(point) >= x);
  if (above <= 0) return yOf(points[above === 0 ? 0 : points.length - 1]);
  const [low, high] = [points[above - 1], points[above]];
  const part = (x - xOf(low)) / (xOf(high) - xOf(low));
  return yOf(low) + part * (yOf(high) - yOf(low));
}
