import { totalCpi, type MeasuredPower } from '@wattloom/contracts';
import { formatQuantity, sum, toSeconds } from '@wattloom/kernel';
import type { Notes } from '../../files/notes.js';
import { median } from '../../files/numbers.js';
import type { Interval, Work } from '../timeline.js';
import type { Recording } from './samples.js';

/** An interval with less than this share of the busiest one's cycles shows the power at rest. */
const RESTING = 0.05;
/** Where nothing shows the power at rest, it is this share of the mean. */
const USUAL_REST = 0.3;
const MOST_WATTS = 5000;

interface Point {
  readonly seconds: number;
  readonly watts: number;
  /** Cycles a second, of all threads. */
  readonly load: number;
}

const cyclesOf = (work: Work | undefined) =>
  work
    ? work.phase.instructions * (totalCpi(work.phase.cpi) + work.phase.memoryTime * work.frequency)
    : 0;

const meanOf = (points: readonly Point[], of: (point: Point) => number) =>
  sum(points.map((point) => of(point) * point.seconds)) / sum(points.map(({ seconds }) => seconds));

/** The joules of a RAPL domain in each interval, over all sockets. */
function joulesOf({ lengths, places }: Recording, events: readonly string[]) {
  const joules = lengths.map((_, at) =>
    sum(places.flatMap(({ samples }) => events.map((name) => samples[at]?.others.get(name) ?? 0))),
  );
  return sum(joules) > 0 ? joules : undefined;
}

/** The power without work, and how that is known. */
function restOf(points: readonly Point[], busiest: number, outsideCores: number | undefined) {
  const resting = points.filter(({ load }) => load < RESTING * busiest);
  if (resting.length > 0)
    return {
      watts: median(resting.map(({ watts }) => watts)),
      basis: 'as in its idle intervals',
    };
  if (outsideCores !== undefined)
    return { watts: outsideCores, basis: 'the part outside the cores' };
  const [load, watts] = [meanOf(points, (each) => each.load), meanOf(points, (each) => each.watts)];
  const spread = meanOf(points, (each) => (each.load - load) * (each.load - load));
  const slope = meanOf(points, (each) => (each.load - load) * (each.watts - watts)) / spread;
  return Math.sqrt(spread) > 0.1 * load && slope > 0 && slope * load <= watts
    ? { watts: watts - slope * load, basis: 'by a linear fit of power to load' }
    : { watts: USUAL_REST * watts, basis: 'which is a guess' };
}

/**
 * Splits RAPL's energy into a constant power and what the work adds, which keeps the total.
 * It gives nothing where neither the package nor the cores were measured.
 */
export function withEnergy(
  recording: Recording,
  intervals: readonly Interval[],
  { assumed, warnings }: Notes,
): { intervals: Interval[]; measured: MeasuredPower } | undefined {
  const [whole, cores] = [['energy-pkg'], ['energy-cores', 'energy-core']].map((events) =>
    joulesOf(recording, events),
  );
  const joules = whole ?? cores;
  if (!joules) return undefined;
  const points = intervals.map(({ duration, work }, at): Point => {
    const seconds = toSeconds(duration);
    return { seconds, watts: joules[at] / seconds, load: sum(work.map(cyclesOf)) / seconds };
  });
  const [time, mean] = [
    sum(points.map(({ seconds }) => seconds)),
    meanOf(points, ({ watts }) => watts),
  ];
  if (mean > MOST_WATTS) {
    warnings.push(
      `Its energy makes ${formatQuantity(mean, 'W', 3)}, so it is not in joules and is not used.`,
    );
    return undefined;
  }
  const outside = whole && cores && (sum(whole) - sum(cores)) / time;
  if (outside !== undefined && outside < -0.02 * mean)
    warnings.push("Its cores use more energy than their package. The package's is used.");
  const busiest = points.reduce((most, { load }) => Math.max(most, load), 0);
  const rest = restOf(points, busiest, outside !== undefined && outside > 0 ? outside : undefined);
  const added = ({ watts }: Point) => Math.max(0, watts - rest.watts);
  // In a nearly idle interval, noise would give the few instructions a huge energy, so they get the mean.
  const isBusy = ({ load }: Point) => load >= RESTING * busiest;
  const busy = points.filter(isBusy);
  const usual = meanOf(busy, added) / meanOf(busy, ({ load }) => load);
  const prices = points.map((point) => (isBusy(point) ? added(point) / point.load : usual));
  const dynamic = sum(points.map(({ load, seconds }, at) => prices[at] * load * seconds)) / time;
  const fit = dynamic > mean ? mean / dynamic : 1;
  const uncore = Math.max(0, mean - dynamic);
  assumed.push(
    `Power is RAPL's, of the ${whole ? 'whole package' : 'cores alone'}. ${formatQuantity(uncore, 'W', 3)} of its ${formatQuantity(mean, 'W', 3)} is constant, ${rest.basis}. The rest follows the work, at the platform's voltage for the recorded clock.`,
  );
  return {
    measured: { idle: [{ voltage: 1, watts: 0 }], uncore },
    intervals: intervals.map(({ duration, work }, at) => ({
      duration,
      work: work.map(
        (each) =>
          each && {
            ...each,
            phase: {
              ...each.phase,
              switched: (fit * prices[at] * cyclesOf(each)) / each.phase.instructions,
              measuredAt: each.frequency,
            },
          },
      ),
    })),
  };
}
