import { bundled } from '@wattloom/cli';
import { describePlatform, prepare, run } from '@wattloom/runner';

/** Each sample of one of the thermal model's signals. By default, the blocks at the end of each step. */
export async function temperaturesOf(
  thermal: object,
  folder: string,
  name = 'thermal.temperature',
): Promise<number[][]> {
  const [names, steps]: [string[], number[][]] = [[], []];
  await run(await prepare(describePlatform({ models: { thermal } }, folder), bundled), {
    listener(event) {
      if (event.type === 'signal') names.push(event.name);
      if (event.type === 'sample' && names[event.signal] === name)
        steps.push(Array.from(event.values));
    },
  });
  return steps;
}

/** The largest difference, in kelvin. */
export const gap = (ours: readonly number[], theirs: readonly string[]): number =>
  ours.length === theirs.length
    ? Math.max(...theirs.map((kelvin, block) => Math.abs(ours[block] - Number(kelvin))))
    : NaN;
