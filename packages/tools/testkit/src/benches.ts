import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import {
  actuatorsOf,
  checkOptions,
  isInputError,
  Simulation,
  type Member,
  type Plugin,
} from '@wattloom/kernel';
import {
  LooseEnds,
  prepare,
  readPlatformFile,
  type Catalogue,
  type Prepared,
} from '@wattloom/runner';

const FOLDER = path.join(
  createRequire(import.meta.url).resolve('@wattloom/testkit/package.json'),
  '../platforms',
);

/** A platform with the plugin in it. */
export interface Bench {
  readonly name: string;
  readonly prepared: Prepared;
}

const claimsOf = (member: Member) => [
  ...Object.values(member.plugin.provides).map(({ name }) => `provides ${name}`),
  ...actuatorsOf(member).map(({ name }) => `drives ${name}`),
];

/** Puts the plugin in the place of whatever provides or drives the same. Options of a namesake carry over. */
function including(prepared: Prepared, plugin: Plugin, options: unknown): Prepared {
  const { platform } = prepared;
  const place = [`${plugin.role}s`, plugin.name] as const;
  const namesake = platform.members.find((member) => member.plugin.name === plugin.name);
  const own: Member =
    namesake && options === undefined
      ? { ...namesake, plugin }
      : { plugin, path: place, ...checkOptions(plugin.options, options, place) };
  const others = platform.members.filter(
    (member) => member !== namesake && !claimsOf(member).some((id) => claimsOf(own).includes(id)),
  );
  return { ...prepared, platform: { ...platform, members: [...others, own] } };
}

/**
 * The platforms on which a plugin starts, of the given files or else of the testkit's own. `refusals`
 * says why it does not on the others.
 */
export async function platformsFor(
  plugin: Plugin,
  catalogue: Catalogue,
  options?: unknown,
  files?: readonly string[],
): Promise<{ benches: Bench[]; refusals: string[] }> {
  const [benches, refusals]: [Bench[], string[]] = [[], []];
  for (const file of files ??
    fs
      .readdirSync(FOLDER)
      .sort()
      .map((name) => path.join(FOLDER, name))) {
    const name = path.parse(file).name;
    const prepared = including(await prepare(readPlatformFile(file), catalogue), plugin, options);
    // What it leaves running here must not outlive the trial.
    const looseEnds = new LooseEnds(prepared.platform.members.slice(-1));
    try {
      new Simulation(prepared.platform, { beforeStart: (trial) => looseEnds.watch(trial) }).close();
    } catch (error) {
      if (isInputError(error)) {
        refusals.push(`${name}: ${error.message}`);
        continue;
      }
    } finally {
      await looseEnds.close();
    }
    benches.push({ name, prepared });
  }
  return { benches, refusals };
}
