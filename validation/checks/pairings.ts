import fs from 'node:fs';
import { bundled } from '@wattloom/cli';
import { isInputError, messageOf, MILLISECOND, Simulation, type Plugin } from '@wattloom/kernel';
import {
  prepare,
  readPlatformFile,
  underEach,
  withSettings,
  type Description,
  type InputCache,
} from '@wattloom/runner';
import type { Row } from '../rows.js';

const FOLDERS = [
  'examples',
  'packages/tools/studies/platforms',
  'packages/tools/testkit/platforms',
];
/** Long enough for each controller to decide a few times, at the period that it is given here. */
const LONGEST = 5 * MILLISECOND;

const platformFiles = () =>
  FOLDERS.flatMap((folder) =>
    fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map((name) => `${folder}/${name}`)
      .filter((file) => file.endsWith('.yaml') && !file.includes('/plugins/'))
      .filter((file) => /^(models|preset):/m.test(fs.readFileSync(file, 'utf8'))),
  ).sort();

/** Whether it ran. A refusal at start gives false, and any other failure is thrown. */
async function runs(platform: Description, { name }: Plugin, cache: InputCache): Promise<boolean> {
  let simulation: Simulation;
  try {
    const [description] = await underEach(platform, [name], bundled);
    let checked = (await prepare(description, bundled, cache)).platform;
    const { value } = checked.members.find(({ plugin }) => plugin.name === name) ?? {};
    if (value && typeof value === 'object' && 'period' in value && Number(value.period) > LONGEST) {
      const quick = withSettings(description, [`controllers.${name}.period=2 ms`]);
      checked = (await prepare(quick, bundled, cache)).platform;
    }
    const duration = Math.min(checked.duration ?? Infinity, LONGEST);
    simulation = new Simulation({ ...checked, duration, warmup: undefined });
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
  const odd = Object.entries(simulation.run().metrics).find(([, value]) => !Number.isFinite(value));
  if (odd) throw new Error(`${odd[0]} is ${odd[1]}`);
  return true;
}

/** Every controller, on every bundled platform, either runs or is refused at start. */
export default async function* (): AsyncIterable<Row> {
  const controllers = (await bundled.all()).flatMap(({ plugin }) =>
    plugin.role === 'controller' ? plugin : [],
  );
  for (const file of platformFiles()) {
    const [platform, cache] = [readPlatformFile(file), new Map()];
    const failures: string[] = [];
    let ran = 0;
    for (const plugin of controllers) {
      try {
        ran += Number(await runs(platform, plugin, cache));
      } catch (error) {
        failures.push(`${plugin.name}: ${messageOf(error)}`);
      }
    }
    yield {
      subject: `${controllers.length} controllers on ${file.replace('packages/tools/', '')}`,
      expected: 'each runs or is refused',
      measured: failures.join('; ') || `${ran} run, ${controllers.length - ran} are refused`,
      holds: failures.length === 0,
    };
  }
}
