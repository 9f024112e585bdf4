import { execFileSync } from 'node:child_process';

// On the built packages and in one process, which is several times faster than under the test transform.
const SCRIPT = `
import { bundled } from '@wattloom/cli';
import { checkPlugin } from '@wattloom/testkit';

const silent = { command: [process.execPath, '-e', "process.stdin.on('data', () => process.stdout.write(Buffer.of(0)))"], period: '10 ms' };
const steady = { schedule: { name: 'steady', data: { lines: [{ duration: 1e12, frequencies: [2e9] }] } }, tolerance: '100%' };
const optionsOf = (name) =>
  name.startsWith('bridge') ? silent : name.startsWith('clustered') ? { steps: 5, trials: 10 } : name === 'follow' ? steady : undefined;
const verdicts = [];
for (const { plugin } of await bundled.all()) {
  const options = optionsOf(plugin.name);
  const { findings } = await checkPlugin(plugin, bundled, { options, decisionTime: Infinity });
  verdicts.push({ name: plugin.name, checks: findings.length, failed: findings.filter(({ passed }) => !passed) });
}
console.log(JSON.stringify(verdicts));`;

test('every bundled plugin passes its checks', () => {
  const verdicts = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', SCRIPT], { encoding: 'utf8' }),
  );
  expect(verdicts.length).toBeGreaterThan(40);
  expect(verdicts.filter(({ checks, failed }) => checks < 3 || failed.length > 0)).toEqual([]);
}, 600_000);
