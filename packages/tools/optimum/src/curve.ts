/** A stretch of a curve: up to `time` more seconds, each of which saves `price` joules. */
export interface Segment {
  readonly time: number;
  readonly price: number;
}

/**
 * The least energy of some work against the time that it is given. It is convex: `time` and `energy`
 * are those of the fastest way, and the segments follow by falling price. Any further time is waiting.
 */
export interface Curve {
  readonly time: number;
  readonly energy: number;
  readonly segments: readonly Segment[];
}

export const NO_WORK: Curve = { time: 0, energy: 0, segments: [] };

/** A curve with more segments than this is replaced by tangents, which lie below it. */
const EXACT_UP_TO = 32;
/** The share of its energy that a curve may lose by that. */
const LOSS = 1e-4;

/** The lower convex hull of the ways to do some work, since work can be split among them. */
export function hullOf(ways: { time: number; energy: number }[]): Curve {
  const [first, ...rest] = ways.sort((a, b) => a.time - b.time || a.energy - b.energy);
  const corners = [first];
  const priceOf = (from: typeof first, to: typeof first) =>
    (from.energy - to.energy) / (to.time - from.time);
  for (const way of rest) {
    if (way.energy >= corners[corners.length - 1].energy) continue;
    for (let last = corners.length - 1; last > 0; last--) {
      if (priceOf(corners[last - 1], corners[last]) > priceOf(corners[last], way)) break;
      corners.pop();
    }
    corners.push(way);
  }
  const segments = corners.slice(1).map((corner, before) => ({
    time: corner.time - corners[before].time,
    price: priceOf(corners[before], corner),
  }));
  return { time: first.time, energy: first.energy, segments };
}

/** The least energy within `time`, which must be no less than the curve's own. */
export function energyWithin(curve: Curve, time: number): number {
  let [energy, left] = [curve.energy, time - curve.time];
  for (const segment of curve.segments) {
    if (left <= 0) break;
    energy -= Math.min(left, segment.time) * segment.price;
    left -= segment.time;
  }
  return energy;
}

/** The time beyond which more of it saves nothing. */
export const slowestOf = ({ time, segments }: Curve): number =>
  segments.reduce((sum, segment) => sum + segment.time, time);

export const stretched = (curve: Curve, inTime: number, inEnergy = inTime): Curve => ({
  time: curve.time * inTime,
  energy: curve.energy * inEnergy,
  segments: curve.segments.map(({ time, price }) => ({
    time: time * inTime,
    price: (price * inEnergy) / inTime,
  })),
});

/** Leaves out segments, and extends their neighbours until they meet. */
function thinned(curve: Curve): Curve {
  if (curve.segments.length <= EXACT_UP_TO) return curve;
  const all = [...curve.segments, { time: 0, price: 0 }];
  const segments: Segment[] = [];
  let kept = { ...all[0] };
  let [skippedTime, skippedSaving] = [0, 0];
  /** How far the kept line runs on before it meets the line of this price. */
  const reach = (price: number) =>
    kept.price > price
      ? Math.max(0, (skippedSaving - price * skippedTime) / (kept.price - price))
      : 0;
  for (let index = 1; index < all.length; index++) {
    const [{ time, price }, next] = [all[index], all.at(index + 1)];
    const [span, saving] = [skippedTime + time, skippedSaving + time * price];
    // The chord over the skipped segments is above the curve, so its distance bounds the loss.
    const mean = saving / span;
    const loss =
      next && (span * (kept.price - mean) * (mean - next.price)) / (kept.price - next.price);
    if (loss !== undefined && !(loss > LOSS * Math.abs(curve.energy))) {
      [skippedTime, skippedSaving] = [span, saving];
      continue;
    }
    const own = Math.min(skippedTime, reach(price));
    segments.push({ time: kept.time + own, price: kept.price });
    kept = { time: time + skippedTime - own, price };
    skippedTime = skippedSaving = 0;
  }
  return { ...curve, segments };
}

/** Work that is done one after another. Spare time goes wherever it saves most. */
export function inSeries(curves: readonly Curve[]): Curve {
  if (curves.length === 1) return curves[0];
  return thinned({
    time: curves.reduce((sum, { time }) => sum + time, 0),
    energy: curves.reduce((sum, { energy }) => sum + energy, 0),
    segments: curves.flatMap(({ segments }) => segments).sort((a, b) => b.price - a.price),
  });
}

/** Work that is done side by side, within the same time. */
export function sideBySide(curves: readonly Curve[]): Curve {
  if (curves.length === 1) return curves[0];
  const time = curves.reduce((most, curve) => Math.max(most, curve.time), 0);
  const drops: { at: number; by: number }[] = [];
  for (const curve of curves) {
    let at = curve.time;
    curve.segments.forEach((segment, index) => {
      at += segment.time;
      if (at > time)
        drops.push({ at, by: segment.price - (curve.segments[index + 1]?.price ?? 0) });
    });
  }
  drops.sort((a, b) => b.at - a.at);
  const segments: Segment[] = [];
  let price = 0;
  drops.forEach(({ at, by }, index) => {
    const from = drops[index + 1]?.at ?? time;
    price += by;
    if (at > from) segments.push({ time: at - from, price });
  });
  const energy = curves.reduce((sum, curve) => sum + energyWithin(curve, time), 0);
  return thinned({ time, energy, segments: segments.reverse() });
}
