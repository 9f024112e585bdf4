import { IDLE } from './core-accounts.js';
import type { EnergyLedger } from './ledger.js';
import type { Options } from './options.js';

/** The metrics of each component's joules, and of each unit's over all cores. */
export function energiesOf(ledger: EnergyLedger, { units = {} }: Options): Record<string, number> {
  const joules = new Map<string, number>();
  for (const [component, energy] of ledger.byComponent()) {
    const name = `energy.${component === IDLE ? 'cores.leakage' : component}`;
    joules.set(name, energy + (joules.get(name) ?? 0));
  }
  for (const [name, shares] of Object.entries(units))
    for (const kind of ['dynamic', 'leakage'] as const)
      joules.set(`unit.${name}.${kind}`, shares[kind] * (joules.get(`energy.cores.${kind}`) ?? 0));
  return Object.fromEntries(joules);
}
