// Derives the root package's dependencies from the packages', for installing from a git URL.
// With --check it fails where they are stale.
import fs from 'node:fs';
import { manifestOf, packages } from './packages.js';
import { upToDate } from './up-to-date.js';

const root = manifestOf('.');
const all = packages.flatMap((folder) => Object.entries(manifestOf(folder).dependencies ?? {}));
const libraries = all.filter(([name]) => !name.startsWith('@wattloom/')).sort();
const clash = libraries.find(([name, range]) =>
  libraries.some(([other, its]) => other === name && its !== range),
);
if (clash) throw new Error(`the packages ask for different versions of ${clash[0]}`);

upToDate(
  'package.json',
  `${JSON.stringify({ ...root, dependencies: Object.fromEntries(libraries) }, undefined, 2)}\n`,
);
// npm publishes only what lies in a package's own folder.
for (const folder of packages) upToDate(`${folder}/LICENSE`, fs.readFileSync('LICENSE', 'utf8'));
