import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const BIN = path.resolve('packages/tools/cli/bin/wattloom.js');

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-'));
afterAll(() => fs.rmSync(root, { recursive: true }));

/** A new folder that holds these files, and the built command as it runs there. */
export function workspace(files = {}) {
  const folder = fs.mkdtempSync(path.join(root, 'my chips '));
  const at = (name) => path.join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), content);
  }
  const wattloom = (...args) =>
    spawnSync(process.execPath, [BIN, ...args], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
  function json(...args) {
    const { status, stdout, stderr } = wattloom(...args, '--json');
    if (status !== 0) throw new Error(stderr);
    return JSON.parse(stdout);
  }
  return { folder, at, wattloom, json };
}
