import { bundled, host } from '@wattloom/cli';
import { prepare, readPlatformFile, runInTurn } from '@wattloom/runner';
import { withHelpers } from '../src/index.js';
import { until } from './support.js';

test('helping threads give the outcomes that this thread gives, in their order', async () => {
  const platforms = [];
  for (const name of ['varied-die', 'barriers', 'task-pool'])
    platforms.push(await prepare(readPlatformFile(`examples/${name}.yaml`), bundled));
  const expected = await runInTurn(platforms);
  // Only a run in this thread reads a platform's description.
  const here = new Set();
  const watched = platforms.map((prepared, index) => ({
    ...prepared,
    get description() {
      here.add(index);
      return prepared.description;
    },
  }));
  const work = (batch) =>
    until(async () => {
      here.clear();
      expect(await batch(watched)).toEqual(expected);
      return here.size < platforms.length;
    });
  await withHelpers(host, 2, work, { longRun: 0, work: 0 });
});
