import { fromSeconds, InputError, messageOf, parseQuantity, type Time } from '@wattloom/kernel';
import type { Interval } from '@wattloom/report';

export interface IntervalFlags {
  readonly from?: string;
  readonly to?: string;
}

export function timeOf(flag: string, text: string | undefined): Time | undefined {
  if (text === undefined) return undefined;
  let seconds: number;
  try {
    seconds = text === '0' ? 0 : parseQuantity(text, 's');
  } catch (error) {
    throw new InputError(`${flag} ${messageOf(error)}.`);
  }
  if (seconds < 0) throw new InputError(`${flag} must not be negative.`);
  return fromSeconds(seconds);
}

export function intervalOf(flags: IntervalFlags): Interval {
  const [from, to] = [timeOf('--from', flags.from), timeOf('--to', flags.to)];
  if (to !== undefined && to <= (from ?? 0))
    throw new InputError(`--to must be later than ${flags.from ?? 'the start'}.`);
  return { from, to };
}
