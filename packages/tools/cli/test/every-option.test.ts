import { execFileSync } from 'node:child_process';

// On the built packages, which is several times faster than under the test transform.
const resultOf = (script) =>
  JSON.parse(
    execFileSync(process.execPath, [`packages/tools/cli/test/options/${script}`], {
      encoding: 'utf8',
    }),
  );

test('every option of every bundled plugin changes a result', () => {
  const { tried, idle } = resultOf('idle-options.js');
  expect(tried).toBeGreaterThan(600);
  expect(idle).toEqual([]);
}, 600_000);
