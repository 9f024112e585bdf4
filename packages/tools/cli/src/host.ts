import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Host } from '@wattloom/sweep';
import { catalogue } from './bundled.js';
import { folderOf, versionOf } from './version.js';

const bundle = () => path.join(folderOf('@wattloom/cli'), 'dist/bundle');

/** The code itself counts, since a checkout's models can change while its version stays. */
function describeBuild(): string {
  const hash = createHash('sha256');
  for (const file of fs.readdirSync(bundle()).sort())
    hash.update(fs.readFileSync(path.join(bundle(), file)));
  const [node] = process.versions.node.split('.');
  return `${versionOf('@wattloom/cli')}+${hash.digest('hex').slice(0, 12)}.node${node}`;
}

let version: string | undefined;

/** What sweeps and their workers run on: the command's own plugins, and any that a platform names. */
export const host: Host = {
  catalogue,
  get thread() {
    return path.join(bundle(), 'thread.js');
  },
  get version() {
    return (version ??= describeBuild());
  },
};
