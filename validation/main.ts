// Checks the product against real files and other tools' results:
//   npm run validate -- DIR [NAME…]
// Each file of checks/ gives rows of the table. NAME picks some of them.
import fs from 'node:fs';
import path from 'node:path';
import { table } from '@wattloom/cli';
import { messageOf } from '@wattloom/kernel';
import type { Check, Row } from './rows.js';

const [given, ...picked] = process.argv.slice(2);
const folder = path.resolve(process.env.INIT_CWD ?? '.', given ?? '');
const known = fs
  .readdirSync(new URL('checks', import.meta.url))
  .map((file) => path.basename(file, '.ts'));
if (
  !given ||
  !fs.existsSync(path.join(folder, 'data')) ||
  picked.some((name) => !known.includes(name))
) {
  console.error(
    `Usage: npm run validate -- DIR [${known.join('|')}]…, where DIR holds data/ and reference/.`,
  );
  process.exit(2);
}

const rows: Row[] = [];
for (const name of picked.length > 0 ? picked : known) {
  const check: Check = (await import(`./checks/${name}.ts`)).default;
  try {
    for await (const row of check(folder)) rows.push(row);
  } catch (error) {
    rows.push({ subject: name, expected: 'to run', measured: messageOf(error), holds: false });
  }
}
const failed = rows.filter(({ holds }) => !holds).length;
const lines = rows.map(({ subject, expected, measured, holds }) => [
  holds ? 'ok' : 'FAILED',
  subject,
  expected,
  measured,
]);
console.log(table([['', 'check', 'expected', 'measured'], ...lines]));
console.log(`\n${rows.length - failed} of ${rows.length} hold.`);
process.exitCode = failed > 0 ? 1 : 0;
