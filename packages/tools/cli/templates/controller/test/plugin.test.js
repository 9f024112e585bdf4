import assert from 'node:assert/strict';
import { test } from 'node:test';
import { catalogue } from '@wattloom/cli';
import { prepare, readPlatformFile, run } from '@wattloom/runner';
import { checkPlugin } from '@wattloom/testkit';
import plugin from '../dist/index.js';

test('it keeps the mean power within the budget', async () => {
  const { metrics } = await run(await prepare(readPlatformFile('platform.yaml'), catalogue));
  assert.ok(metrics['power.mean'] <= metrics['power.budget']);
});

test("it passes Wattloom's checks", async () => {
  const { findings } = await checkPlugin(plugin, catalogue);
  assert.deepEqual(
    findings.filter(({ passed }) => !passed),
    [],
  );
});
