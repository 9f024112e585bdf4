// Assembles kernels.wat into the module that carries its bytes. A test checks that the two agree.
import fs from 'node:fs';
import wabt from 'wabt';

const at = (name) => new URL(`../src/solver/${name}`, import.meta.url);
const source = fs.readFileSync(at('kernels.wat'), 'utf8');
const { buffer } = (await wabt()).parseWat('kernels.wat', source).toBinary({});
fs.writeFileSync(
  at('assembled.ts'),
  `/** kernels.wat as WebAssembly, in base64. Written by scripts/assemble.js. */
export const ASSEMBLED =
  '${Buffer.from(buffer).toString('base64')}';
`,
);
