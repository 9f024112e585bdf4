// Assembles thermal's kernels.wat with wabt's wat2wasm, into the module that carries its bytes.
// With --check it fails where that module is stale.
import { execFileSync } from 'node:child_process';
import { upToDate } from './up-to-date.js';

const at = (name) => `packages/models/thermal/src/solver/${name}`;
const bytes = execFileSync('wat2wasm', [at('kernels.wat'), '--output=-']);
upToDate(
  at('assembled.ts'),
  `/** kernels.wat as WebAssembly, in base64. Written by scripts/assemble.js. */
export const ASSEMBLED =
  '${bytes.toString('base64')}';
`,
);
