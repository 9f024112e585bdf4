import { mean } from '@wattloom/kernel';
import { ENFORCED, spendingOf, stretchOf } from '../../capping.js';
import { percent } from '../../claim-text.js';
import { POSITIVE, trend, type Claim } from '../../claims.js';
import { seriesOf, type Figure } from '../../figures.js';
import type { Lab, Trial, Watched } from '../../lab.js';
import type { Mix } from './mixes.js';

export const [PRIORITY, DROP] = ['improved-priority', 'steepest-drop'];
export const CONTROLLERS = ['freqpar', PRIORITY, DROP];
export const NAMES: Readonly<Record<string, string>> = {
  freqpar: 'FreqPar',
  even: 'Even',
  [PRIORITY]: 'Improved Priority',
  [DROP]: 'Steepest Drop',
};

/** One mix under one budget with one seed, and what each controller made of it. */
export interface Contest {
  readonly mix: string;
  readonly share: number;
  readonly trial: Trial;
  readonly under: Readonly<Record<string, Watched>>;
  /** The same with the budget enforced, except in a variant. */
  readonly enforced: Readonly<Record<string, Watched>>;
}

export interface Programme {
  readonly platform: string;
  readonly mixes: Readonly<Record<string, Mix>>;
  /** As shares of each mix's peak power. */
  readonly budgets: readonly number[];
  readonly set?: Trial['set'];
  readonly controllers?: (mix: string) => readonly string[];
  readonly signals?: readonly string[];
  /** A variant gives one end of a range. It takes two seeds, and no runs with the budget enforced. */
  readonly isVariant?: boolean;
}

export const budgetOf = (share: number) => ({ 'models.power-model.budget': `${100 * share}%` });

/** Each seed draws the applications' lengths and start offsets, and the synthetic ones' phases. */
export async function contestsOf(lab: Lab, programme: Programme): Promise<Contest[]> {
  const {
    platform,
    mixes,
    budgets,
    controllers = () => CONTROLLERS,
    signals,
    isVariant,
  } = programme;
  const contests: Contest[] = [];
  for (const seed of isVariant && !lab.full ? lab.seeds.slice(0, 2) : lab.seeds) {
    for (const [mix, apps] of Object.entries(mixes)) {
      const workload = {
        stagger: true,
        apps: apps.map((app, at) => ({ ...app, scale: app.scale * stretchOf(seed, mix + at) })),
      };
      for (const share of budgets) {
        const set = { ...programme.set, 'models.workload': workload, ...budgetOf(share) };
        const trial = { platform, seed, set };
        const under = await lab.contest(trial, controllers(mix), signals);
        const limited = { ...trial, set: { ...set, ...ENFORCED } };
        const enforced = await lab.contest(limited, isVariant ? [] : controllers(mix));
        contests.push({ mix, share, trial, under, enforced });
      }
    }
  }
  return contests;
}

/** The mean over the contests, for each seed. */
export const samplesOf = (contests: readonly Contest[], value: (contest: Contest) => number) =>
  [...new Set(contests.map(({ trial }) => trial.seed))].map((seed) =>
    mean(contests.filter(({ trial }) => trial.seed === seed).map(value)),
  );

export const groupedByMix = (contests: readonly Contest[]): Record<string, Contest[]> =>
  Object.fromEntries(contests.map(({ mix }) => [mix, contests.filter((each) => each.mix === mix)]));

export const speedupOf = ({ metrics }: Watched): number => metrics['speedup.fair'];
export const useOf = ({ metrics }: Watched): number =>
  metrics['power.mean'] / metrics['power.budget'];

export const leadsOf = (
  contests: readonly Contest[],
  rival: string,
  runs: 'under' | 'enforced' = 'under',
): number[] =>
  samplesOf(contests, (each) => speedupOf(each[runs].freqpar) / speedupOf(each[runs][rival]) - 1);

/** FreqPar's fair speedup over a rival's. `where` ends the statement. */
export function lead(
  contests: readonly Contest[],
  rival: string,
  {
    where,
    ...claim
  }: { id: string; where: string; paper: number | string } & Pick<Claim, 'reason' | 'range'>,
): Claim {
  const sides = ['freqpar', rival].map((name) => [
    NAMES[name],
    contests.map(({ under }) => under[name].metrics),
  ]);
  const byMix = Object.entries(groupedByMix(contests)).map(
    ([mix, own]) => `${mix} ${percent(mean(leadsOf(own, rival)))}`,
  );
  return trend({
    ...claim,
    statement: `FreqPar's lead in fair speedup over ${NAMES[rival]}, ${where}`,
    unit: '%',
    samples: leadsOf(contests, rival),
    enforced: rival in contests[0].enforced ? leadsOf(contests, rival, 'enforced') : undefined,
    expected: POSITIVE,
    note: `${byMix.length > 1 ? `By mix: ${byMix.join('; ')}. ` : ''}${spendingOf(Object.fromEntries(sides))}`,
  });
}

export function bars(
  titled: Pick<Figure, 'id' | 'title'>,
  [across, up]: readonly [string, string],
  groups: Readonly<Record<string, readonly Contest[]>>,
  value: (entry: Watched) => number,
): Figure {
  return {
    ...titled,
    style: 'bars',
    x: { label: across, unit: '' },
    y: { label: up, unit: '%' },
    series: CONTROLLERS.map((name) =>
      seriesOf(
        name,
        Object.keys(groups),
        Object.values(groups).map((contests) =>
          samplesOf(contests, ({ under }) => value(under[name])),
        ),
      ),
    ),
  };
}
