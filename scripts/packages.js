import fs from 'node:fs';
import path from 'node:path';

process.chdir(path.join(import.meta.dirname, '..'));

const within = (folder) => fs.readdirSync(folder).map((name) => path.join(folder, name));

/** The files at or under a path. */
export const filesIn = (place) =>
  fs.statSync(place).isDirectory() ? within(place).flatMap(filesIn) : [place];

export const manifestOf = (folder) => JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8'));

/** The folder of each package. Importing this also moves to the repository's root. */
export const packages = within('packages')
  .flatMap(within)
  .filter((folder) => fs.existsSync(`${folder}/src`));
