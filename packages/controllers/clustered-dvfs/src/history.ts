import { positionOf, valueAt, type Profile } from './profile.js';

/** One core's totals in one run, at each change of its state, up to its last instruction. */
export interface History {
  readonly seconds: number[];
  readonly instructions: number[];
  readonly joules: number[];
}

/** Counts from different runs agree to within this share, which is rounding. */
const SAME = 1e-9;

/** Where in a run each of the reference's points lies. */
function positionsIn({ instructions }: History, points: readonly number[]): number[] {
  const [total, own] = [points[points.length - 1], instructions[instructions.length - 1]];
  if (own === 0) return points.map(() => 0);
  let last = 0;
  return points.map((count, point) => {
    if (point === 0) return 0;
    // Threads that share work may leave a core more or less of it at another level.
    const value = (count / total) * own;
    const waitEnds = count === points[point - 1];
    const position = positionOf(instructions, value + (waitEnds ? SAME : -SAME) * own);
    return (last =
      point === points.length - 1 ? instructions.length - 1 : Math.max(last, position));
  });
}

/** Lays the runs at all levels over the points of the last, which is the top level's. */
export function profileOf(histories: readonly History[], idle: readonly number[]): Profile {
  const reference = histories[histories.length - 1];
  const positions = histories.map((history) =>
    history === reference
      ? [...reference.instructions.keys()]
      : positionsIn(history, reference.instructions),
  );
  const totals = (name: 'seconds' | 'joules') =>
    histories.map((history, level) =>
      positions[level].map((position) => valueAt(history[name], position)),
    );
  return {
    instructions: reference.instructions,
    seconds: totals('seconds'),
    joules: totals('joules'),
    idle,
  };
}
