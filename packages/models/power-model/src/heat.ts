import type { Leakage } from '@wattloom/contracts';
import type { CoreAccounts } from './core-accounts.js';
import { leakageFactor } from './equations.js';
import type { EnergyLedger } from './ledger.js';
import { DEFAULTS, type Options } from './options.js';

/** Every model gives its leakage at the chip's fixed temperature, and heat scales it from there. */
export function leakageOf(
  ledger: EnergyLedger,
  cores: CoreAccounts,
  options: Options,
  runAway: () => void,
): Leakage {
  const { leakageGrowth, temperature = options.leakageTemperature ?? DEFAULTS.temperature } =
    options;
  const factorAt = (kelvin: number) => leakageFactor(leakageGrowth, kelvin - temperature);
  return {
    factorAt,
    runAway,
    setTemperature(tile, kelvin) {
      const factor = factorAt(kelvin);
      ledger.scaleLeakage(tile, factor);
      cores.warm(tile, factor);
    },
  };
}
