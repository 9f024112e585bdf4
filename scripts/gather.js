import fs from 'node:fs';
import path from 'node:path';
import { manifestOf, packages } from './packages.js';

/**
 * npm installs only the root package from a git URL. So its dist/ holds a copy of every package, and
 * a module for each that is imported as `wattloom/<name>`.
 */
export function gather() {
  fs.rmSync('dist', { recursive: true, force: true });
  for (const folder of packages) {
    const { name, files } = manifestOf(folder);
    for (const entry of [
      'package.json',
      'README.md',
      ...files.map((pattern) => pattern.split('/*')[0]),
    ]) {
      if (fs.existsSync(`${folder}/${entry}`))
        fs.cpSync(`${folder}/${entry}`, `dist/node_modules/${name}/${entry}`, { recursive: true });
    }
    for (const ending of ['js', 'd.ts'])
      fs.writeFileSync(`dist/${path.basename(folder)}.${ending}`, `export * from '${name}';\n`);
  }
}
