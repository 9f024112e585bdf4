import fs from 'node:fs';
import path from 'node:path';
import { InputError, suggest } from '@wattloom/kernel';
import { bundled } from '../bundled.js';
import { print } from '../terminal.js';
import { folderOf } from '../version.js';

const SCOPE = '@wattloom/';

/** The command's package, and all of Wattloom's that it needs. */
function packageNames(): string[] {
  const names = new Set([`${SCOPE}cli`]);
  for (const name of names) {
    const manifest = fs.readFileSync(path.join(folderOf(name), 'package.json'), 'utf8');
    const { dependencies = {} } = JSON.parse(manifest) as { dependencies?: object };
    for (const each of Object.keys(dependencies)) if (each.startsWith(SCOPE)) names.add(each);
  }
  return [...names].map((name) => name.slice(SCOPE.length)).sort();
}

export default async function readmeCommand(name: string): Promise<void> {
  const [short, known] = [name.replace(SCOPE, ''), packageNames()];
  const owner = known.includes(short)
    ? SCOPE + short
    : (await bundled.find(name, '.'))?.package?.name;
  if (owner === undefined)
    throw new InputError(`"${name}" is not a bundled package or plugin. ${suggest(short, known)}`);
  print(fs.readFileSync(path.join(folderOf(owner), 'README.md'), 'utf8').trimEnd());
}
