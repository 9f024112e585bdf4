import { checkOptions, isMap, optionError, Random, z, type OptionPath } from '@wattloom/kernel';
import { boundsShape, countShape, samplerOf, spaced, stepped } from './ranges.js';

/** How a value stands in the table. */
export type Label = string | number;

/** A value for an option path, and where the sweep file gives it. */
export interface Setting {
  readonly option: string;
  readonly value: unknown;
  readonly at: OptionPath;
}

/** One value of an axis. */
export interface Choice {
  /** One for each column of the axis. */
  readonly labels: readonly Label[];
  readonly settings: readonly Setting[];
}

export interface Axis {
  readonly name: string;
  /** Its name, and then any options that it draws together. */
  readonly columns: readonly string[];
  readonly choices: readonly Choice[];
}

const DRAWS_FOR_A_NEW_VALUE = 1000;

const map = z.record(z.string(), z.unknown());
const seed = z.int().default(1);
const rangeShape = boundsShape.extend({
  step: z.union([z.number(), z.string()]).optional(),
  count: countShape.optional(),
  samples: countShape.optional(),
  seed,
});
const casesShape = z.object({ cases: z.record(z.string(), map.nullable()) });
const drawShape = z.object({ samples: countShape, seed, draw: map });

function labelOf(value: unknown): Label {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (value === null) return 'unset';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

export const settingsOf = (values: object | null, at: OptionPath): Setting[] =>
  Object.entries(values ?? {}).map(([option, value]) => ({ option, value, at: [...at, option] }));

/** More samples leave the earlier ones as they were, so their results still count. */
function distinctSamples(draw: () => unknown, count: number, at: OptionPath): unknown[] {
  const values = new Set<unknown>();
  for (let idle = 0; values.size < count;) {
    const before = values.size;
    idle = values.add(draw()).size > before ? 0 : idle + 1;
    if (idle > DRAWS_FOR_A_NEW_VALUE)
      throw optionError(
        [...at, 'samples'],
        `asks for more different values than the ${before} that were found.`,
      );
  }
  return [...values];
}

function rangeOf(option: string, written: unknown, at: OptionPath): unknown[] {
  const { step, count, samples, seed, ...bounds } = checkOptions(rangeShape, written, at).value;
  if ([step, count, samples].filter((each) => each !== undefined).length !== 1)
    throw optionError(at, 'needs exactly one of step, count and samples.');
  if (step !== undefined) return stepped(bounds, step, at);
  if (count !== undefined) return spaced(bounds, count, at);
  const [sample, random] = [samplerOf(bounds, at), new Random(seed, option)];
  return distinctSamples(() => sample(random), samples ?? 0, at);
}

function casesOf(written: Record<string, unknown>, at: OptionPath): Choice[] {
  const { cases } = checkOptions(casesShape, written, at).value;
  // The checked map is sorted, and rows should come in the user's order.
  return Object.keys(written.cases as object).map((name) => ({
    labels: [name],
    settings: settingsOf(cases[name], [...at, 'cases', name]),
  }));
}

function drawnTogether(name: string, written: Record<string, unknown>, at: OptionPath): Axis {
  const { samples, seed } = checkOptions(drawShape, written, at).value;
  const sources = settingsOf(written.draw as object, [...at, 'draw']).map((setting) => {
    const { option, value } = setting;
    const random = new Random(seed, option);
    if (Array.isArray(value) && value.length > 0)
      return () => ({ ...setting, value: value[random.integer(value.length)] });
    if (!isMap(value)) throw optionError(setting.at, 'must be a list of values, or { from, to }.');
    const sample = samplerOf(checkOptions(boundsShape, value, setting.at).value, setting.at);
    return () => ({ ...setting, value: sample(random) });
  });
  if (sources.length === 0) throw optionError([...at, 'draw'], 'must name at least one option.');
  const choices = Array.from({ length: samples }, (_, index) => {
    const settings = sources.map((draw) => draw());
    return { labels: [index + 1, ...settings.map(({ value }) => labelOf(value))], settings };
  });
  return { name, columns: [name, ...Object.keys(written.draw as object)], choices };
}

function choicesOf(name: string, written: unknown, at: OptionPath): Choice[] {
  const choice = (value: unknown, where: OptionPath) => ({
    labels: [labelOf(value)],
    settings: [{ option: name, value, at: where }],
  });
  if (Array.isArray(written)) return written.map((value, index) => choice(value, [...at, index]));
  if (!isMap(written))
    throw optionError(
      at,
      'must be a list of values, a range such as { from: 1, to: 9, step: 2 }, or have "cases" or "draw". A single value belongs under "set".',
    );
  if ('cases' in written) return casesOf(written, at);
  return rangeOf(name, written, at).map((value) => choice(value, at));
}

export function readAxis(name: string, written: unknown): Axis {
  const at = ['axes', name];
  if (isMap(written) && 'draw' in written) return drawnTogether(name, written, at);
  const choices = choicesOf(name, written, at);
  if (choices.length === 0) throw optionError(at, 'has no values.');
  const seen = new Set<string>();
  for (const { labels } of choices) {
    if (seen.has(String(labels[0]))) throw optionError(at, `has the value ${labels[0]} twice.`);
    seen.add(String(labels[0]));
  }
  return { name, columns: [name], choices };
}
