// Derives what the manifests repeat: the root has every library, for installing from a git URL, and the
// command has those that its bundle imports. With --check it fails where they are stale.
import fs from 'node:fs';
import { CLI, librariesOfCommand } from './bundle.js';
import { manifestOf, packages } from './packages.js';
import { upToDate } from './up-to-date.js';

function setDependencies(folder, entries) {
  const dependencies = Object.fromEntries(entries.toSorted(([a], [b]) => a.localeCompare(b, 'en')));
  const text = JSON.stringify({ ...manifestOf(folder), dependencies }, undefined, 2);
  upToDate(`${folder}/package.json`, `${text}\n`);
}

setDependencies(CLI, Object.entries({ ...manifestOf(CLI).dependencies, ...librariesOfCommand() }));

const all = packages.flatMap((folder) => Object.entries(manifestOf(folder).dependencies ?? {}));
const libraries = all.filter(([name]) => !name.startsWith('@wattloom/'));
const clash = libraries.find(([name, range]) =>
  libraries.some(([other, its]) => other === name && its !== range),
);
if (clash) throw new Error(`the packages ask for different versions of ${clash[0]}`);
setDependencies('.', libraries);

// npm publishes only what lies in a package's own folder.
for (const folder of packages) upToDate(`${folder}/LICENSE`, fs.readFileSync('LICENSE', 'utf8'));
