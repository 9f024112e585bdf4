import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { alternate, type Figure } from '../measure.js';
import { busyChip, inScratch } from '../platforms.js';

const BIN = 'packages/tools/cli/bin/wattloom.js';
const PROBE = `process.on('exit', () => require('fs').writeSync(3, JSON.stringify(process.resourceUsage())))`;

/** The CPU seconds and the peak memory of a whole process. */
function usageOf(probe: string, args: readonly string[]): { seconds: number; bytes: number } {
  const { output, status } = spawnSync(process.execPath, ['--require', probe, ...args], {
    stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
  });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed`);
  const usage: NodeJS.ResourceUsage = JSON.parse(String(output[3]));
  return { seconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6, bytes: usage.maxRSS * 1024 };
}

async function figuresIn(at: (name: string) => string): Promise<Figure[]> {
  fs.writeFileSync(at('probe.cjs'), PROBE);
  for (const [name, platform] of Object.entries({
    tiny: busyChip(4, 0.01),
    short: busyChip(64, 2),
    long: busyChip(64, 20),
  })) {
    fs.writeFileSync(at(`${name}.json`), JSON.stringify(platform));
  }
  const measure =
    (key: 'seconds' | 'bytes', ...args: string[]) =>
    () =>
      usageOf(at('probe.cjs'), args)[key];
  const [measured, value] = await alternate(
    [measure('seconds', BIN, 'run', at('tiny.json')), measure('seconds', '-e', '0')],
    15,
  );
  const figures: Figure[] = [
    {
      name: 'wattloom run on a tiny platform',
      measured,
      unit: 's',
      baseline: { name: 'node -e 0', value },
      target: { atMost: 3 },
    },
  ];
  for (const command of ['run', 'replay']) {
    const args = (name: string) => [
      BIN,
      command,
      ...(command === 'run' ? [at(`${name}.json`), '--trace'] : []),
      at(`${name}.wlt`),
    ];
    for (const [key, what, unit, atMost] of [
      ['seconds', 'time', 's', 11],
      ['bytes', 'peak memory', 'B', 1.2],
    ] as const) {
      const [long, short] = await alternate(
        [measure(key, ...args('long')), measure(key, ...args('short'))],
        3,
      );
      figures.push({
        name: `${what} of a ${command} of 20 s`,
        measured: long,
        unit,
        baseline: { name: '2 s', value: short },
        target: { atMost },
      });
    }
  }
  return figures;
}

export default async function* (): AsyncIterable<Figure> {
  yield* await inScratch(figuresIn);
}
