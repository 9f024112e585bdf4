import type { CoreState, MeasuredPower, PowerShares, UnitShares } from '@wattloom/contracts';

/** A running core's shares are those of its phase. Its leakage divides as an idle core's power did, in the mean of all measurements. */
export function unitSharesOf(
  cores: readonly CoreState[],
  measurements: readonly MeasuredPower[],
): UnitShares {
  const sums = new Map<string, number>();
  for (const { idleUnits = {} } of measurements)
    for (const [name, share] of Object.entries(idleUnits))
      sums.set(name, (sums.get(name) ?? 0) + share);
  const idle: PowerShares | undefined = sums.size > 0 ? Object.fromEntries(sums) : undefined;
  return {
    dynamic: (core) => (cores[core].load ? cores[core].load.units : idle),
    leakage: () => idle,
  };
}
