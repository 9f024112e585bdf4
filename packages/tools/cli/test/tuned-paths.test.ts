import { transform } from 'esbuild';
import fs from 'node:fs';
import { Simulation, timingModels } from '@wattloom/kernel';
import { prepare, readPlatformFile, withSettings } from '@wattloom/runner';
import { unpair } from '../../../../scripts/unpair.js';
import { bundled } from '../src/bundled.js';
import { workspace } from './support.js';

test('a profiling run without heat and power finds the speeds of the whole chip', async () => {
  const { platform } = await prepare(
    withSettings(readPlatformFile('examples/whole-chip.yaml'), ['duration=3 ms']),
    bundled,
  );
  const whole = platform.members.filter(({ plugin }) => plugin.role === 'model');
  const lean = timingModels(platform.members);
  expect(lean.length).toBeLessThan(whole.length);
  const [all, some] = [whole, lean].map(
    (members) => new Simulation({ ...platform, members }, { profiling: true }).run().metrics,
  );
  const counts = Object.keys(all).filter((name) => name.endsWith('instructions'));
  expect(counts.length).toBeGreaterThan(1);
  for (const name of counts) expect(some[name] / all[name]).toBeCloseTo(1, 6);
});

test('the build writes paired declarations and swaps as plain ones, with the same values', async () => {
  const source = `
    const calls: number[] = [];
    const call = (value: number) => (calls.push(value), value);
    let [a, b] = [call(1), call(2)];
    [a, b] = [b, a + b];
    const list = [5, 6, 7];
    for (let [i, j] = [0, 2]; i < j; i++, j--) [list[i], list[j]] = [list[j], list[i]];
    const [[c, d], e = 9] = [[a, b], undefined];
    const [f, ...rest] = [1, 2, 3];
    result = [a, b, c, d, e, f, rest, list, calls];`;
  const path = workspace().at('pairs.ts');
  fs.writeFileSync(path, source);
  let load;
  unpair.setup({ onLoad: (_, given) => (load = given) });
  const { contents } = await load({ path });
  const resultOf = async (text) =>
    new Function(`let result; ${(await transform(text, { loader: 'ts' })).code}; return result`)();
  expect(contents).not.toMatch(/\[a, b\] =|\[i, j\]/);
  expect(await resultOf(contents)).toEqual(await resultOf(source));
});
