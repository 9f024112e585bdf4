import { log10, optionError, pow, z, type OptionPath, type Random } from '@wattloom/kernel';
import { Scale, type Amount } from './scale.js';

const MOST_VALUES = 1e6;
/** Enough digits for any step, and few enough to hide that 0.1 + 0.2 is not 0.3. */
const DIGITS = 12;
/** For values that the user did not choose. */
const SHORT_DIGITS = 6;

const amount = z.union([z.number(), z.string()]);
export const countShape = z.int().min(1).max(MOST_VALUES);

export const boundsShape = z.object({
  from: amount,
  to: amount,
  scale: z.enum(['linear', 'log']).default('linear'),
  whole: z.boolean().default(false),
});

type Bounds = z.output<typeof boundsShape>;

const rounded = (size: number, digits: number) => Number(size.toPrecision(digits));

function endsOf(bounds: Bounds, at: OptionPath): { scale: Scale; from: number; to: number } {
  const scale = new Scale(bounds.from, at);
  const [from, to] = [scale.read(bounds.from, 'from'), scale.read(bounds.to, 'to')];
  if (bounds.scale === 'log' && !(from > 0 && to > 0))
    throw optionError(at, 'must stay above zero on a log scale.');
  if (bounds.whole && !(Number.isInteger(from) && Number.isInteger(to)))
    throw optionError(at, 'must run between whole numbers, since it is "whole".');
  return { scale, from, to };
}

/** `from` plus a multiple of `step`, without the noise that is left where they cancel. */
function along(from: number, step: number, count: number): number {
  const size = from + step * count;
  const reach = Math.max(Math.abs(from), Math.abs(step * count));
  if (Number.isSafeInteger(size) || size === 0) return size;
  const lost = Math.floor(log10(reach)) - Math.floor(log10(Math.abs(size)));
  return lost < DIGITS ? rounded(size, DIGITS - Math.max(0, lost)) : 0;
}

/** From one end towards the other, which is included if a step lands on it. */
export function stepped(bounds: Bounds, written: Amount, at: OptionPath): Amount[] {
  const { scale, from, to } = endsOf(bounds, at);
  if (bounds.scale === 'log' || bounds.whole)
    throw optionError([...at, 'step'], 'does not go with "scale: log" or "whole". Give a count.');
  const step = Math.abs(scale.read(written, 'step')) * (to < from ? -1 : 1);
  if (step === 0) throw optionError([...at, 'step'], 'must not be zero.');
  const length = Math.floor((to - from) / step + 1e-9) + 1;
  if (length > MOST_VALUES)
    throw optionError([...at, 'step'], `gives ${length} values, and the limit is ${MOST_VALUES}.`);
  return Array.from({ length }, (_, index) => scale.write(along(from, step, index)));
}

/** Evenly spaced on the scale, with both ends. */
export function spaced(bounds: Bounds, length: number, at: OptionPath): Amount[] {
  const { scale, from, to } = endsOf(bounds, at);
  if (length < 2) throw optionError([...at, 'count'], 'must be at least 2, for the two ends.');
  return Array.from({ length }, (_, index) => {
    if (index === 0 || index === length - 1) return scale.write(index === 0 ? from : to);
    const size =
      bounds.scale === 'log'
        ? rounded(from * pow(to / from, index / (length - 1)), DIGITS)
        : along(from, (to - from) / (length - 1), index);
    return scale.write(bounds.whole ? Math.round(size) : size);
  });
}

/** Draws uniformly on the scale. Whole numbers include both ends. */
export function samplerOf(bounds: Bounds, at: OptionPath): (random: Random) => Amount {
  const { scale, from, to } = endsOf(bounds, at);
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const top = bounds.whole ? high + 1 : high;
  return (random) => {
    const size =
      bounds.scale === 'log' ? low * pow(top / low, random.uniform()) : random.uniform(low, top);
    const short = bounds.whole ? Math.floor(size) : rounded(size, SHORT_DIGITS);
    return scale.write(Math.min(high, Math.max(low, short)));
  };
}
