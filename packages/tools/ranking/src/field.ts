import type { Metrics, MetricSpec } from '@wattloom/kernel';

/** One rival's results. */
export interface Entry {
  readonly controller: string;
  /** How its problem differs from the others'. Each text follows its name in a sentence. */
  readonly handicaps: readonly string[];
  /** By case and then by seed. A run that failed has nothing. */
  readonly runs: readonly (readonly (Metrics | undefined)[])[];
}

/** Rivals that ran the same cases with the same seeds. */
export interface Field {
  readonly entries: readonly Entry[];
  readonly specs: Readonly<Record<string, MetricSpec>>;
  /** The rival that the others are set against. Defaults to the first. */
  readonly baseline?: string;
  /** The metric to rank by, in place of the one that suits the platform. */
  readonly by?: string;
  /** Defaults to 95%. */
  readonly confidence?: number;
  /** For each case, the group that a figure shows it in, such as its workload. */
  readonly groups?: readonly string[];
}

export const runsOf = ({ runs }: Entry): Metrics[] =>
  runs.flat().filter((run) => run !== undefined);
