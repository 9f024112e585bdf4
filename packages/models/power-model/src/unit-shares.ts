import {
  workOf,
  type CoreState,
  type PowerShares,
  type Program,
  type UnitShares,
} from '@wattloom/contracts';

function meanOf(weighted: readonly [PowerShares | undefined, number][]): PowerShares | undefined {
  const sums = new Map<string, number>();
  for (const [shares = {}, weight] of weighted)
    for (const [name, share] of Object.entries(shares))
      sums.set(name, (sums.get(name) ?? 0) + weight * share);
  return sums.size > 0 ? Object.fromEntries(sums) : undefined;
}

/** A running core's shares are those of its phase. Its leakage divides as an idle core's power did. */
export function unitSharesOf(cores: readonly CoreState[], apps: readonly Program[]): UnitShares {
  const idle = meanOf(apps.map(({ measured }) => [measured?.idleUnits, 1]));
  let usual: { shares: PowerShares | undefined } | undefined;
  const ofWork = () =>
    meanOf(
      apps
        .flatMap(workOf)
        .map(({ units, instructions, switched = 1 }) => [units, instructions * switched]),
    );
  return {
    dynamic: (core) => (cores[core].load ? cores[core].load.units : idle),
    leakage: () => idle,
    usual: () => (usual ??= { shares: ofWork() }).shares,
  };
}
