import fs from 'node:fs';
import { alternate, type Figure } from '../measure.js';
import { busyChip, inScratch } from '../platforms.js';
import { BIN, usageOf } from '../usage.js';

async function figuresIn(at: (name: string) => string): Promise<Figure[]> {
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
