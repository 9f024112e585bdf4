import {
  workOf,
  type CoreState,
  type PowerShares,
  type Program,
  type UnitShares,
} from '@wattloom/contracts';
import type { Options } from './options.js';

function meanOf(weighted: readonly [PowerShares | undefined, number][]): PowerShares | undefined {
  const sums = new Map<string, number>();
  for (const [shares = {}, weight] of weighted)
    for (const [name, share] of Object.entries(shares))
      sums.set(name, (sums.get(name) ?? 0) + weight * share);
  return sums.size > 0 ? Object.fromEntries(sums) : undefined;
}

/** The shares of the `units` option, with what they leave over. */
function writtenOf({ units = {} }: Options, kind: 'dynamic' | 'leakage'): PowerShares | undefined {
  const shares = Object.keys(units)
    .sort()
    .map((name) => [name, units[name][kind]] as const);
  const sum = shares.reduce((total, [, share]) => total + share, 0);
  if (sum === 0) return undefined;
  return { ...Object.fromEntries(shares), 'the other units': Math.max(0, 1 - sum) };
}

/**
 * A measured program brings the shares of each phase, and those of an idle core for the leakage. They
 * go before those of the options as long as the measured power is used.
 */
export function unitSharesOf(
  cores: readonly CoreState[],
  apps: readonly Program[],
  options: Options,
): UnitShares {
  const [dynamic, leakage] = [writtenOf(options, 'dynamic'), writtenOf(options, 'leakage')];
  const either = (measured: PowerShares | undefined, written: PowerShares | undefined) =>
    options.measured ? (measured ?? written) : (written ?? measured);
  const idle = meanOf(apps.map(({ measured }) => [measured?.idleUnits, 1]));
  let usual: { shares: PowerShares | undefined } | undefined;
  const ofWork = () =>
    meanOf(
      apps
        .flatMap(workOf)
        .map(({ units, instructions, switched = 1 }) => [units, instructions * switched]),
    );
  return {
    dynamic: (core) => either(cores[core].load ? cores[core].load.units : idle, dynamic),
    interval: apps.reduce(
      (least, { measured }) => Math.min(least, measured?.interval ?? least),
      Infinity,
    ),
    leakage: () => either(idle, leakage),
    usual: () => (usual ??= { shares: either(ofWork(), dynamic) }).shares,
  };
}
