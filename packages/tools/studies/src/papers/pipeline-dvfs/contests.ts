import { seriesOf, type Figure } from '../../figures.js';
import type { Lab } from '../../lab.js';
import { measure, stagesOf, type Performance } from './pipelines.js';

export const SPM = ['s-spm', 'g-spm', 'p-spm', 'pdp-spm'];
export const BASELINES = ['clock-gating', ...SPM];
const METHODS = ['pipeline-dvfs', 'pipeline-exact', ...BASELINES];

/** Each method's performance on one pipeline under one budget. */
export type Contest = Readonly<Record<string, Performance>>;

/** For each seed, one contest for each case. */
export type Contests = readonly (readonly Contest[])[];

export async function contestsOf(
  lab: Lab,
  cases: readonly (readonly [name: string, share: number])[],
): Promise<Contests> {
  const bySeed: Contest[][] = [];
  for (const seed of lab.seeds) {
    const row: Contest[] = [];
    for (const [name, share] of cases) {
      const entries = [];
      for (const method of METHODS)
        entries.push([method, await measure(lab, stagesOf(name, seed), method, share)]);
      row.push(Object.fromEntries(entries));
    }
    bySeed.push(row);
  }
  return bySeed;
}

/** The three-step plan's figure against the one that `pick` takes from the rivals'. */
export const against =
  (
    figure: keyof Performance,
    rivals: readonly string[],
    pick: (values: readonly number[]) => number,
  ) =>
  (contest: Contest): number =>
    contest['pipeline-dvfs'][figure] / pick(rivals.map((rival) => contest[rival][figure])) - 1;

export function figuresOf(
  bySeed: Contests,
  id: string,
  title: string,
  shape: Pick<Figure, 'style' | 'x'>,
  x: readonly (string | number)[],
): Figure[] {
  return (['throughput', 'latency'] as const).map((figure) => ({
    id: `${id}-${figure}`,
    title: `${figure === 'latency' ? 'Latency' : 'Throughput'} ${title}`,
    ...shape,
    y: { label: figure, unit: figure === 'latency' ? 's' : '1/s' },
    series: METHODS.map((name) =>
      seriesOf(
        name,
        x,
        x.map((_, at) => bySeed.map((row) => row[at][name][figure])),
      ),
    ),
  }));
}
