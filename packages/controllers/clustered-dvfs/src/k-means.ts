import { mean, square, sum, type Random } from '@wattloom/kernel';
import { cheapestLabels } from './assignment.js';
import { checkSizes, clustersOf, type Sizes } from './groupings.js';

type Point = readonly number[];

const MAX_ROUNDS = 100;

const distance = (one: Point, other: Point) =>
  one.reduce((total, value, axis) => total + square(value - other[axis]), 0);

/** Draws each centre with a chance that grows with its distance from the others (k-means++). */
function firstCentres(points: readonly Point[], count: number, random: Random): Point[] {
  const centres = [points[random.integer(points.length)]];
  let gaps = points.map(() => Infinity);
  while (centres.length < count) {
    gaps = gaps.map((gap, index) =>
      Math.min(gap, distance(points[index], centres[centres.length - 1])),
    );
    let rest = random.uniform(0, sum(gaps));
    centres.push(
      points[
        Math.max(
          0,
          gaps.findIndex((gap) => (rest -= gap) < 0),
        )
      ],
    );
  }
  return centres;
}

function centreOf(points: readonly Point[]): Point {
  return points[0].map((_, axis) => mean(points.map((point) => point[axis])));
}

/** Section III-C: k-means in which every assignment keeps the sizes. The best of its restarts wins. */
export function boundedKMeans(
  points: readonly Point[],
  count: number,
  sizes: Sizes,
  random: Random,
  restarts = 20,
): number[][] {
  checkSizes(points.length, count, sizes);
  let best = { labels: points.map((_, index) => index % count), spread: Infinity };
  if (count === 1 || count === points.length) return clustersOf(best.labels);
  for (let restart = 0; restart < restarts; restart++) {
    let centres = firstCentres(points, count, random);
    let labels = points.map((_, index) => index % count);
    for (let round = 0, last = Infinity; round < MAX_ROUNDS; round++) {
      labels = cheapestLabels(
        points.map((point) => centres.map((centre) => distance(point, centre))),
        labels,
        sizes,
      );
      centres = centres.map((_, label) =>
        centreOf(points.filter((_, index) => labels[index] === label)),
      );
      const spread = points.reduce(
        (total, point, index) => total + distance(point, centres[labels[index]]),
        0,
      );
      if (spread < best.spread) best = { labels, spread };
      if (spread >= last) break;
      last = spread;
    }
  }
  return clustersOf(best.labels);
}
