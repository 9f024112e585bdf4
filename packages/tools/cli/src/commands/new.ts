import fs from 'node:fs';
import path from 'node:path';
import { causeOf } from '@wattloom/importers';
import { InputError, KERNEL_VERSION } from '@wattloom/kernel';
import { print } from '../terminal.js';
import { folderOf } from '../version.js';

const PEERS = ['@wattloom/contracts', '@wattloom/kernel'];
const TOOLS = ['@wattloom/cli', '@wattloom/runner', '@wattloom/testkit'];

/** The package links to this very installation, so that it works wherever Wattloom came from. */
function withDependencies(text: string, target: string): string {
  const manifest = JSON.parse(text) as { devDependencies: Record<string, string> };
  const links = [...PEERS, ...TOOLS]
    .sort()
    .map((name) => [name, `file:${path.relative(target, folderOf(name))}`]);
  const peerDependencies = Object.fromEntries(PEERS.map((name) => [name, `^${KERNEL_VERSION}`]));
  return `${JSON.stringify({ ...manifest, peerDependencies, devDependencies: { ...Object.fromEntries(links), ...manifest.devDependencies } }, undefined, 2)}\n`;
}

function write(target: string, name: string, kind: string): void {
  for (const template of ['common', kind].map((each) =>
    path.join(folderOf('@wattloom/cli'), 'templates', each),
  )) {
    for (const file of fs.readdirSync(template, { recursive: true, encoding: 'utf8' })) {
      if (!fs.statSync(path.join(template, file)).isFile()) continue;
      const text = fs
        .readFileSync(path.join(template, file), 'utf8')
        .replaceAll('NEW-PLUGIN', name);
      fs.mkdirSync(path.dirname(path.join(target, file)), { recursive: true });
      // Under its real name, tools would take the template for a package.
      if (file === 'manifest.json')
        fs.writeFileSync(path.join(target, 'package.json'), withDependencies(text, target));
      else fs.writeFileSync(path.join(target, file), text);
    }
  }
  fs.writeFileSync(path.join(target, '.gitignore'), 'dist/\nnode_modules/\n');
}

export default async function newCommand(
  folder: string,
  { model }: { readonly model?: boolean },
): Promise<void> {
  const name =
    path
      .basename(path.resolve(folder))
      .toLowerCase()
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/[^a-z0-9]+/g, '-')
      .replace(/^-|-$/g, '') || 'plugin';
  try {
    fs.mkdirSync(folder, { recursive: true });
    if (fs.readdirSync(folder).length > 0) throw new Error('it is not empty');
    write(fs.realpathSync(folder), name, model ? 'model' : 'controller');
  } catch (error) {
    throw new InputError(`${folder} cannot be written: ${causeOf(error)}.`);
  }
  print(
    `Wrote the ${model ? 'model' : 'controller'} ${name} to ${folder}. In that folder, run: npm install && npm test`,
  );
}
