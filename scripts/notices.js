import fs from 'node:fs';
import { manifestOf } from './packages.js';

const LIBRARY = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

/** The licence of each library that esbuild put into a bundle, which has to go with the copy. */
export function noticesOf({ inputs }) {
  const folders = new Set(Object.keys(inputs).flatMap((file) => LIBRARY.exec(file)?.[0] ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license } = manifestOf(folder);
    const texts = fs
      .readdirSync(folder)
      .filter((file) => /^(licen[sc]e|notice|copying)/i.test(file))
      .map((file) => fs.readFileSync(`${folder}/${file}`, 'utf8').trim());
    return [`== ${name} ${version} (${license})`, ...texts].join('\n\n');
  });
  return `${notices.sort().join('\n\n')}\n`;
}
