import { exp, pow } from '@wattloom/kernel';

/** What a core leaks that leaks `watts` at 1 V. */
export const leakagePower = (watts: number, exponent: number, voltage: number): number =>
  watts * pow(voltage, exponent);

/** How many times as much it leaks when it is warmer by `kelvins`. */
export const leakageFactor = (growth: number, kelvins: number): number => exp(growth * kelvins);

/** Dynamic power, where each kind of event switches its capacitance so many times a second. */
export function eventPower(
  capacitances: readonly number[],
  rates: readonly number[],
  voltage: number,
): number {
  return (
    voltage * voltage * capacitances.reduce((sum, each, event) => sum + each * rates[event], 0)
  );
}
