import { assemble, type Plan, type StagePlan } from './plan.js';

/** A plan for the first stages, as a list from the last of them back. */
export interface PartialPlan {
  readonly latency: number;
  readonly watts: number;
  readonly stage?: StagePlan;
  readonly before?: PartialPlan;
}

export const ROUNDING = 1e-14;
export const NOTHING: PartialPlan = { latency: 0, watts: 0 };

/**
 * Extends plans by one stage, and keeps those that are `promising` and that no other beats in both
 * latency and power. Of plans within the share `resolution` in power, the one of least latency stays.
 */
export function extend(
  partials: readonly PartialPlan[],
  options: readonly StagePlan[],
  resolution: number,
  promising: (partial: PartialPlan) => boolean = () => true,
): PartialPlan[] {
  const all: PartialPlan[] = [];
  for (const stage of options) {
    for (const before of partials) {
      const partial = {
        latency: before.latency + stage.time,
        watts: before.watts + stage.watts,
        stage,
        before,
      };
      if (promising(partial)) all.push(partial);
    }
  }
  const kept: PartialPlan[] = [];
  for (const partial of all.sort((a, b) => a.latency - b.latency || a.watts - b.watts)) {
    const last = kept.at(-1);
    if (last && partial.watts >= last.watts * (1 - resolution)) continue;
    // The same times in another order give sums that differ only by rounding.
    if (last && partial.latency <= last.latency * (1 + ROUNDING)) kept.pop();
    kept.push(partial);
  }
  return kept;
}

export function completed(partial: PartialPlan): Plan {
  const stages: StagePlan[] = [];
  for (let each: PartialPlan | undefined = partial; each?.stage; each = each.before)
    stages.push(each.stage);
  return assemble(stages.reverse());
}
