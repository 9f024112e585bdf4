// All tests of one package as one file for mutate.js, so that each mutant loads the package once.
import fs from 'node:fs';

const folder = `${process.env.MUTATED_PACKAGE}/test`;
for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.test.ts')))
  await import(`../${folder}/${file}`);
