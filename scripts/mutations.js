import fc from 'fast-check';

const SCRAPS = ['', ...'\n\t ,;:.-"#|[]{}&*\0', 'x', 'é', '- ', ': '];
const NUMBERS = '0 -1 0.5 1e-320 1e-30 1e30 1e308 1e999 99999999999999999999 NaN 1,5 null'.split(
  ' ',
);

const replaced = (pattern, replace) => (text, at) => {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const { index, 0: found } = matches[at % matches.length];
  return text.slice(0, index) + replace(found) + text.slice(index + found.length);
};

const edit = fc.oneof(
  fc.constantFrom(...SCRAPS).map((scrap) => replaced(/[^]/g, () => scrap)),
  fc.constantFrom(...NUMBERS).map((number) => replaced(/\b\d[\d.e]*/g, () => number)),
  fc.constantFrom(
    replaced(/.*\n/g, () => ''),
    replaced(/.*\n/g, (line) => line + line),
    (text, at) => text.slice(0, at % (text.length + 1)),
  ),
);

/** The text with a few characters, numbers or lines changed, or cut short. */
export const mutationsOf = (text) =>
  fc
    .array(fc.tuple(edit, fc.noBias(fc.nat(1e6))), { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((each, [change, at]) => change(each, at), text));

/** Where a value holds NaN or an infinity. */
export function faultyNumbersIn(value, path = '') {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [`${path}: ${value}`];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, each]) => faultyNumbersIn(each, `${path}.${key}`));
}
