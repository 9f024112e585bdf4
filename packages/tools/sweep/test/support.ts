import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { BIN, workspace } from '../../cli/test/support.js';

const children = new Set();
afterAll(() =>
  Promise.all(
    [...children].map(({ child, ended }) => {
      child.kill('SIGKILL');
      return ended;
    }),
  ),
);

/** A process that is killed when the tests end. */
export function launch(command, args, options = {}) {
  const child = spawn(command, args, options);
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].on('data', (text) => (output[name] += text));
  const ended = new Promise((resolve) =>
    child.on('close', (status) => resolve({ status, ...output })),
  );
  children.add({ child, ended });
  return { child, output, ended };
}

export async function until(condition) {
  for (const deadline = Date.now() + 50_000; !(await condition()); await setTimeout(20))
    if (Date.now() > deadline) throw new Error(`it never came true that ${condition}`);
}

/** A workspace whose commands run in the background. */
export function laboratory(files) {
  const space = workspace({ 'tmp/.keep': '', ...files });
  const env = { ...process.env, TMPDIR: space.at('tmp') };
  const start = (...args) => launch(process.execPath, [BIN, ...args], { cwd: space.folder, env });
  const saved = (store = 'sweep.store') =>
    fs.existsSync(space.at(store))
      ? fs
          .readdirSync(space.at(store), { recursive: true })
          .filter((name) => name.endsWith('.done'))
      : [];
  const started = () =>
    fs.existsSync(space.at('started'))
      ? fs.readFileSync(space.at('started'), 'utf8').trim().split('\n').map(Number)
      : [];
  const sweep = (...args) => start('sweep', 'sweep.yaml', ...args).ended;
  return { ...space, start, sweep, saved, started };
}

export const CHIP = `models:
  core-model: { cores: 2 }
  dvfs: { levels: [{ frequency: 1 GHz, voltage: 0.8 V }, { frequency: 2 GHz, voltage: 1 V }, { frequency: 4 GHz, voltage: 1.4 V }] }
  workload: { apps: [{ phases: [{ instructions: 1e7, cpi: 1 }] }] }
`;

/** Notes each start, and holds the points from `gate` on until there is a file named "open". */
export const PROBE = `import fs from 'node:fs';
import { definePlugin, z } from '@wattloom/kernel';
export default definePlugin({
  name: 'probe',
  role: 'observer',
  options: z.object({ id: z.number().default(0), gate: z.number().default(1e9), fault: z.string().optional() }),
  metrics: { square: { unit: '', description: '' } },
  start({ report }, { id, gate, fault }) {
    fs.appendFileSync('started', id + '\\n');
    while (id >= gate && !fs.existsSync('open')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    if (fault === 'throws') throw new Error('=broken');
    if (fault === 'exits') process.exit(3);
    while (fault === 'spins');
    report(() => ({ square: id * id }));
  },
});`;

/** Twelve points, of which the first four pass the gate. */
export const GATED = {
  'probe.mjs': PROBE,
  'chip.yaml': `${CHIP}observers: { ./probe.mjs: { gate: 5 } }`,
  'sweep.yaml': `platform: chip.yaml
axes: { observers../probe.mjs.id: { from: 1, to: 12, step: 1 } }
metrics: [square]`,
};
export const SQUARES = Array.from({ length: 12 }, (_, at) => (at + 1) ** 2);

export const rowsOf = ({ stdout }) => JSON.parse(stdout).rows;
