import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Host } from '@wattloom/sweep';
import { catalogue } from './bundled.js';
import { folderOf, versionOf } from './version.js';

const built = (file: string) => path.join(folderOf('@wattloom/cli'), 'dist', file);

/** The code itself counts, since a checkout's models can change while its version stays. */
function describeBuild(): string {
  const hash = createHash('sha256').update(fs.readFileSync(built('bundle/command.js')));
  const [node] = process.versions.node.split('.');
  return `${versionOf('@wattloom/cli')}+${hash.digest('hex').slice(0, 12)}.node${node}`;
}

let version: string | undefined;

/** What sweeps and their workers run on: the command's own plugins, and any that a platform names. */
export const host: Host = {
  catalogue,
  get thread() {
    return built('thread.js');
  },
  get version() {
    return (version ??= describeBuild());
  },
};
