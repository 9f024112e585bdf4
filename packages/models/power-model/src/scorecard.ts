import type { Budget } from '@wattloom/contracts';
import { formatQuantity, toSeconds, type Time } from '@wattloom/kernel';

/** A stretch of time, as the power metrics see it. */
export interface Window {
  readonly from: Time;
  readonly to: Time;
  readonly joules: number;
  /** Whether a core with work was below its top level, and whether one was above its lowest. */
  readonly slowed: boolean;
  readonly aboveFloor: boolean;
}

/** Power has settled if it is on the budget for this many windows in a row, and stays there. */
const SETTLED_AFTER = 5;
/** The cap is lost for long if this many windows, and this share of all, are so far over it. */
const LOST = { windows: 20, share: 0.2, by: 0.1 };

/** How well a run keeps to its budget. All its state is in plain numbers, so that it can be copied. */
export class Scorecard {
  private tally = {
    peak: 0,
    exceeded: 0,
    excess: 0,
    joules: 0,
    worst: 0,
    /** Windows under a budget, and those far over it although the cores could have been slower. */
    windows: 0,
    lost: 0,
    floor: 0,
    boundJoules: 0,
    allowedJoules: 0,
    /** The longest settling time of the budget's earlier steps, and whether they all settled. */
    settling: 0,
    allSettled: true,
    /** The current step, and how far it has come. */
    step: -1,
    streak: 0,
    streakFrom: 0,
    end: 0,
  };

  constructor(
    private readonly budget: Budget,
    private readonly tolerance: number,
    /** A step of the budget before this counts from here. */
    private readonly begin: Time = 0,
  ) {}

  copy(): Scorecard {
    return Object.assign(new Scorecard(this.budget, this.tolerance, this.begin), {
      tally: { ...this.tally },
    });
  }

  /** Returns whether the window was over its budget although nothing could be slowed any more. */
  add({ from, to, joules, slowed, aboveFloor }: Window): boolean {
    const { tally, tolerance } = this;
    const seconds = toSeconds(to - from);
    const allowed = this.budget.mean(from, to) * seconds;
    tally.peak = Math.max(tally.peak, joules / seconds);
    tally.joules += joules;
    if (allowed === Infinity) return false;
    tally.worst = Math.max(tally.worst, joules / allowed);
    tally.windows++;
    if (aboveFloor && joules > allowed * (1 + Math.max(tolerance, LOST.by))) tally.lost++;
    const over = joules > allowed * (1 + tolerance);
    const atFloor = joules > allowed && !aboveFloor;
    if (over) tally.exceeded += to - from;
    if (atFloor) tally.floor += to - from;
    tally.excess += Math.max(0, joules - allowed);
    if (slowed || joules > allowed) {
      tally.boundJoules += joules;
      tally.allowedJoules += allowed;
    }
    this.trackSettling(from, to, !over && (!slowed || joules >= allowed * (1 - tolerance)));
    return atFloor;
  }

  /** What to tell of a run that was far over its budget for long. */
  lostCap(): string | undefined {
    const { lost, windows, worst } = this.tally;
    if (lost < LOST.windows || lost < LOST.share * windows) return undefined;
    const [by, most] = [Math.max(this.tolerance, LOST.by), worst - 1].map((share) =>
      formatQuantity(share, '%', 3),
    );
    return `the cap was lost: ${lost} of ${windows} windows were over the budget by more than ${by}, and the worst by ${most}. Set "enforce: true" to halt the cores in such windows, so that overspending costs time.`;
  }

  metrics(): Record<string, number | undefined> {
    const { tally } = this;
    if (tally.step < 0) return { 'power.peak': tally.peak };
    const { settling, allSettled } =
      tally.exceeded > 0 ? this.withCurrentStep() : { settling: 0, allSettled: true };
    return {
      'power.peak': tally.peak,
      'budget.exceeded': toSeconds(tally.exceeded),
      'budget.excess': tally.excess,
      'budget.excess.share': tally.joules > 0 ? tally.excess / tally.joules : 0,
      'budget.worst': tally.worst,
      'budget.floor': toSeconds(tally.floor),
      'budget.use': tally.allowedJoules > 0 ? tally.boundJoules / tally.allowedJoules : undefined,
      'budget.settling': toSeconds(settling),
      'budget.settled': Number(allSettled),
    };
  }

  private trackSettling(from: Time, to: Time, onBudget: boolean): void {
    const { tally } = this;
    const step = this.budget.stepAt(from);
    if (step !== tally.step)
      Object.assign(tally, this.withCurrentStep(), { step, streak: 0, streakFrom: from });
    tally.end = to;
    tally.streak = onBudget ? tally.streak + 1 : 0;
    if (!onBudget) tally.streakFrom = to;
  }

  /** A step that was on its budget throughout has settled, however short it was. */
  private withCurrentStep(): { settling: Time; allSettled: boolean } {
    const { step, streak, streakFrom, end, settling, allSettled } = this.tally;
    if (step < 0) return { settling, allSettled };
    const at = Math.max(this.budget.steps[step].at, this.begin);
    const settled = streak >= SETTLED_AFTER || streakFrom === at;
    return {
      settling: Math.max(settling, (settled ? streakFrom : end) - at),
      allSettled: allSettled && settled,
    };
  }
}
