import { execFileSync } from 'node:child_process';
import type { Figure } from '../measure.js';
import { inScratch } from '../platforms.js';
import { BIN } from '../usage.js';

const RIVALS = 'pacer,freqpar,tpeq,maxbips,steepest-drop,improved-priority';

function realSeconds(command: string, args: readonly string[]): number {
  const start = performance.now();
  execFileSync(command, args, { stdio: 'ignore' });
  return (performance.now() - start) / 1000;
}

export default async function* (): AsyncIterable<Figure> {
  const start = realSeconds('npm', ['start']);
  yield { name: 'npm start, in real time', measured: start, unit: 's', target: { atMost: 5 } };
  const measured = await inScratch(async (at) =>
    realSeconds(process.execPath, [BIN, 'rank', '--controllers', RIVALS, '--store', at('store')]),
  );
  yield {
    name: 'rank of six controllers, in real time',
    measured,
    unit: 's',
    target: { atMost: 60 },
  };
}
