import fs from 'node:fs';
import path from 'node:path';
import { InputError, isMap, suggest } from '@wattloom/kernel';
import {
  childOf,
  FAIR_SPEEDUP,
  readPlatformFile,
  shipped,
  shippedNames,
  withOption,
  type Description,
} from '@wattloom/runner';
import { CONTROLLER } from './file/cases.js';
import { checkSweep, type Sweep } from './file/sweep-file.js';

const ENDING = '.yaml';
const USUAL_SEEDS = 3;

/** Each has its version in its name, and never changes once it is released. */
const suiteNames = (): string[] => shippedNames('suites', ENDING);

/**
 * A bundled suite's file, or the user's own. A name without its version stands for the latest.
 * @internal
 */
export function suiteFile(name: string): string {
  const names = suiteNames();
  const bundled = names.findLast((each) => each === name || each.replace(/-\d+$/, '') === name);
  if (bundled) return path.join(shipped('suites'), bundled + ENDING);
  if (/[./\\]/.test(name) || fs.existsSync(name)) return name;
  throw new InputError(`"${name}" is neither a bundled suite nor a file. ${suggest(name, names)}`);
}

export interface SuiteOptions {
  /** Those of the suite's own axis, if there are none. */
  readonly controllers?: readonly string[];
  readonly baseline?: string;
  readonly seeds?: number;
}

/** A platform is a suite of one case. */
function asSweep(written: Description, file: string): Description {
  if (childOf(written.value, 'platform') !== undefined) return written;
  const value = { platform: path.basename(file), seeds: USUAL_SEEDS };
  return { value, placeOf: () => written.placeOf([]) };
}

/** The sweep that runs some rivals on a suite, with the optimum. */
export async function readSuite(file: string, options: SuiteOptions): Promise<Sweep> {
  const { controllers, baseline, seeds } = options;
  let suite = asSweep(readPlatformFile(file, '"platform:" and "axes:"'), file);
  const set = (at: string[], value: unknown, label: string) =>
    (suite = withOption(suite, at, value, { label, folder: '.' }));
  if (controllers?.length) {
    const names = [...new Set([...controllers, baseline ?? controllers[0]])];
    set(['axes', CONTROLLER], names, '--controllers');
  }
  const rivals = childOf(childOf(suite.value, 'axes'), CONTROLLER);
  if (controllers?.length === 0 || (!Array.isArray(rivals) && !isMap(rivals)))
    throw new InputError(
      'there is nothing to rank. Name rivals, as in --controllers pacer,freqpar.',
    );
  const own = childOf(childOf(suite.value, 'baseline'), CONTROLLER);
  const usual = !controllers || controllers.includes(String(own)) ? own : undefined;
  const chosen = baseline ?? usual;
  set(['baseline'], chosen === undefined ? undefined : { [CONTROLLER]: chosen }, '--baseline');
  if (seeds !== undefined) set(['seeds'], seeds, '--seeds');
  const metrics = childOf(suite.value, 'metrics');
  const { platform } = await checkSweep(suite);
  const jobs = ['models', 'workload', 'jobs'].reduce(childOf, platform.value);
  // Where jobs arrive, neither the optimum nor the fair speedup applies.
  const needed = jobs ? ['time'] : ['time', 'optimum.share', FAIR_SPEEDUP];
  if (metrics === undefined || Array.isArray(metrics))
    set(['metrics'], [...new Set([...(metrics ?? []), ...needed])], file);
  const sweep = await checkSweep(suite);
  const isBundled = path.dirname(file) === shipped('suites');
  return { ...sweep, staggers: sweep.seeds.length > 1, isBundled };
}
