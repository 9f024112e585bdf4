import { bundled } from '@wattloom/cli';
import { prepare, readPlatformFile, run, withSettings } from '@wattloom/runner';
import { alternate, type Figure } from '../measure.js';

const STEPS = 5000;

export default async function* (): AsyncIterable<Figure> {
  const settings = [
    `duration=${STEPS} ms`,
    'controllers={ bridge: { command: [/usr/bin/python3, examples/plugins/slowest_first.py] } }',
  ];
  const prepared = await prepare(
    withSettings(readPlatformFile('examples/plugins/chip.yaml'), settings),
    bundled,
  );
  // In real time, since the work is shared between two processes.
  const [measured] = await alternate([
    async () => {
      const started = performance.now();
      await run(prepared);
      return (1000 * STEPS) / (performance.now() - started);
    },
  ]);
  yield {
    name: 'a Python controller on 16 cores, in real time',
    measured,
    unit: 'steps/s',
    target: { atLeast: 2000 },
  };
}
