import { bundled } from '@wattloom/cli';
import { describePlatform, prepare, run } from '@wattloom/runner';
import { alternate, cpuSeconds, type Figure } from '../measure.js';
import { busyChip } from '../platforms.js';

async function timer(platform: object) {
  const prepared = await prepare(describePlatform(platform), bundled);
  return () => cpuSeconds(() => run(prepared));
}

export default async function* (): AsyncIterable<Figure> {
  const [plain, roomy, full, asleep, large] = await alternate(
    [
      await timer(busyChip(64, 4)),
      await timer(busyChip(64, 4, { dram: { channels: 4 } })),
      await timer(busyChip(64, 4, { dram: { channels: 1 } })),
      await timer(busyChip(64, 4, { 'idle-states': {} })),
      await timer(busyChip(1024, 0.25, { dram: { channels: 64 } })),
    ],
    9,
  );
  const cases = { dram: roomy, 'a saturated dram': full, 'idle-states': asleep };
  for (const [name, measured] of Object.entries(cases))
    yield {
      name: `4 s of 64 capped cores with ${name}`,
      measured,
      unit: 's',
      baseline: { name: 'without', value: plain },
      target: { atMost: 1.3 },
    };
  yield {
    name: 'as many core-seconds on 1,024 cores with dram',
    measured: large,
    unit: 's',
    baseline: { name: '64 cores', value: roomy },
    target: { atMost: 2 },
  };
}
