import type { Site } from '@wattloom/contracts';
import { formatQuantity, InputError, pow } from '@wattloom/kernel';
import type { Device } from './technologies.js';

/** A core or router whose gates are `length` times as long as nominal ones. */
export function siteOf(length: number, device: Device): Site {
  const { threshold, rollOff, barrierLowering, swing, alpha } = device;
  const shift = (voltage: number) => (length - 1) * (rollOff + barrierLowering * voltage);
  return {
    speed(voltage) {
      const highest = threshold + Math.max(0, shift(voltage));
      if (!(voltage > highest)) {
        throw new InputError(
          `a supply of ${formatQuantity(voltage, 'V')} is not above this die's threshold of ${formatQuantity(highest, 'V')}. Raise it, or lower models.variation.threshold.`,
        );
      }
      // The alpha-power law: the drive current is (V − Vth)^α / L.
      return pow(1 - shift(voltage) / (voltage - threshold), alpha) / length;
    },
    leakage: (voltage) => pow(10, -shift(voltage) / swing) / length,
  };
}
