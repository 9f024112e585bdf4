import assert from 'node:assert/strict';
import { test } from 'node:test';
import { catalogue } from '@wattloom/cli';
import { prepare, readPlatformFile, run } from '@wattloom/runner';
import { checkPlugin } from '@wattloom/testkit';
import plugin from '../dist/index.js';

test('it books the energy of every miss', async () => {
  const { metrics } = await run(await prepare(readPlatformFile('platform.yaml'), catalogue));
  assert.ok(Math.abs(metrics['energy.memory'] / (4 * 4e8 * 0.01 * 15e-9) - 1) < 0.01);
});

test("it passes Wattloom's checks", async () => {
  const { findings } = await checkPlugin(plugin, catalogue);
  assert.deepEqual(
    findings.filter(({ passed }) => !passed),
    [],
  );
});
