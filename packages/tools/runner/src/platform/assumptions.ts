import { basename } from 'node:path';
import { ProgramFile, type Program } from '@wattloom/contracts';
import { someOf } from '@wattloom/importers';
import type { Input } from '@wattloom/kernel';
import type { Assumption } from '@wattloom/trace';
import { isBundled } from '../files/bundled-workloads.js';
import { childOf, type Description } from './description.js';
import type { ReadInput } from '../files/inputs.js';
import { ownPreset } from './presets.js';

export type { Assumption };

const listed = (file: string, texts: readonly string[] = [], doubt = false) =>
  texts.map((text): Assumption => ({ file, text, doubt }));

/** What was assumed of one input. For a bundled workload the manual says that, so a run does not. */
export function ofInput(
  { kind, file }: Input<unknown>,
  { name, data, assumed, warnings, isStored }: ReadInput,
  { assumptions = [] }: Description,
): Assumption[] {
  if (isStored) return assumptions.filter((each) => each.file === name);
  if (file && isBundled(file.path)) return [];
  // A run itself warns of what a workload's source could not follow.
  if (kind.name === ProgramFile.name) return listed(name, (data as Program).assumed);
  return [...listed(name, assumed), ...listed(name, warnings, true)];
}

/** What a preset of the user's own assumes, such as one that `calibrate` wrote. A trace keeps that without the preset. */
export function ofPreset(description: Description): Assumption[] {
  const name = childOf(description.value, 'preset');
  const inputs = [...(description.stored?.values() ?? [])].map((input) => input.name);
  const kept = (description.assumptions ?? []).filter(({ file }) => !inputs.includes(file));
  if (typeof name !== 'string') return kept;
  const preset = ownPreset(name, description.placeOf(['preset']).folder);
  return [...kept, ...listed(basename(name), preset?.assumed)];
}

export const distinct = (assumptions: Iterable<Assumption>): Assumption[] => [
  ...new Map(Array.from(assumptions, (each) => [`${each.file}\n${each.text}`, each])).values(),
];

/**
 * Each sentence once, with all the files that it holds for, as in `a.csv, b.csv`. Warnings come first.
 * @internal
 */
export function briefly(assumptions: Iterable<Assumption>): Assumption[] {
  const byText = new Map<string, Assumption[]>();
  for (const each of distinct(assumptions)) {
    const same = byText.get(each.text) ?? [];
    byText.set(each.text, same);
    same.push(each);
  }
  return [...byText.values()]
    .map((same) => ({
      ...same[0],
      file: someOf(
        same.map(({ file }) => file),
        2,
      ),
    }))
    .sort((a, b) => Number(b.doubt) - Number(a.doubt));
}
