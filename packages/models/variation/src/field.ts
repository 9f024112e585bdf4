import { cos, hypot, pow, sin, type Random } from '@wattloom/kernel';

/** The spherical model: 1 at no distance, and 0 from `range` on. */
export function correlationAt(distance: number, range: number): number {
  if (distance >= range) return distance === 0 ? 1 : 0;
  const part = distance / range;
  return 1 - 1.5 * part + 0.5 * pow(part, 3);
}

/** The Hartley transform of each row, transposed. */
function hartleyRows(values: Float64Array, length: number): Float64Array {
  const rows = values.length / length;
  const cas = Float64Array.from({ length }, (_, step) => {
    const angle = (2 * Math.PI * step) / length;
    return cos(angle) + sin(angle);
  });
  const result = new Float64Array(values.length);
  for (let row = 0; row < rows; row++) {
    for (let wave = 0; wave < length; wave++) {
      let sum = 0;
      for (let at = 0, step = 0; at < length; at++) {
        sum += values[row * length + at] * cas[step];
        if ((step += wave) >= length) step -= length;
      }
      result[wave * rows + row] = sum;
    }
  }
  return result;
}

/**
 * Standard normal values on a grid, row by row, correlated over `range` cells. The grid is cut from
 * a torus too large for the correlation to reach around it. There the covariance is circulant, so a
 * Hartley transform diagonalises it, and the sample is exact without factoring a matrix.
 */
export function correlatedField(
  width: number,
  height: number,
  range: number,
  random: Random,
): Float64Array {
  const reach = Math.ceil(range);
  const [columns, rows] = [width, height].map((side) => Math.max(side, reach) + reach);
  const transform = (values: Float64Array) => hartleyRows(hartleyRows(values, columns), rows);
  const covariance = Float64Array.from({ length: columns * rows }, (_, cell) => {
    const [x, y] = [cell % columns, Math.floor(cell / columns)];
    return correlationAt(hypot(Math.min(x, columns - x), Math.min(y, rows - y)), range);
  });
  const torus = transform(
    transform(covariance).map(
      (variance) => Math.sqrt(Math.max(0, variance) / covariance.length) * random.normal(),
    ),
  );
  return Float64Array.from(
    { length: width * height },
    (_, cell) => torus[Math.floor(cell / width) * columns + (cell % width)],
  );
}
