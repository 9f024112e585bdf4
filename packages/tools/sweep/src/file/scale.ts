import { optionError, parseQuantity, type OptionPath, type Unit } from '@wattloom/kernel';

/**
 * The units that the values of an axis can have.
 * @internal
 */
export const AXIS_UNITS: readonly Unit[] = [
  's',
  'Hz',
  'V',
  'W',
  'J',
  'F',
  'K',
  'B',
  'B/s',
  'm',
  '%',
];
const AMOUNT = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(\s*)(\p{L}+(?:\/s)?|[°º]\s*C|%)?$/iu;

export type Amount = number | string;

function split(amount: Amount, at: OptionPath): { size: number; gap: string; suffix: string } {
  const [, digits, gap, suffix = ''] = AMOUNT.exec(String(amount).trim()) ?? [];
  if (!Number.isFinite(Number(digits)))
    throw optionError(
      at,
      `must be a number or a quantity, such as 0.5 or "2 GHz", not "${amount}".`,
    );
  return { size: Number(digits), gap, suffix };
}

/** What 0 and a step of 1 are in base units, which for °C takes both. */
function lineOf(suffix: string, unit: Unit): { zero: number; slope: number } | undefined {
  try {
    const zero = parseQuantity(`0 ${suffix}`, unit);
    return { zero, slope: parseQuantity(`1 ${suffix}`, unit) - zero };
  } catch {
    return undefined;
  }
}

/** Reads and writes the amounts of a range in the unit that its start is written in. */
export class Scale {
  private readonly own: ReturnType<typeof split>;

  constructor(
    private readonly from: Amount,
    private readonly at: OptionPath,
  ) {
    this.own = split(from, [...at, 'from']);
  }

  /** A `step` is a difference, so no offset applies to it. */
  read(amount: Amount, key: 'from' | 'to' | 'step'): number {
    const { size, suffix } = split(amount, [...this.at, key]);
    if (suffix === this.own.suffix) return size;
    for (const unit of AXIS_UNITS) {
      const [its, own] = [lineOf(suffix, unit), lineOf(this.own.suffix, unit)];
      if (its && own) {
        const offset = key === 'step' ? 0 : its.zero - own.zero;
        return Number(((size * its.slope + offset) / own.slope).toPrecision(13));
      }
    }
    throw optionError(
      [...this.at, key],
      `must be in a unit like that of "${this.from}", not "${amount}".`,
    );
  }

  write(size: number): Amount {
    const { gap, suffix } = this.own;
    return suffix === '' ? size : `${size}${gap && ' '}${suffix}`;
  }
}
