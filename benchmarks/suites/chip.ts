import { bundled } from '@wattloom/cli';
import { describePlatform, prepare, readPlatformFile, run } from '@wattloom/runner';
import { alternate, cpuSeconds, medianCpuSeconds, type Figure } from '../measure.js';
import { busyChip, inScratch } from '../platforms.js';

export default async function* (): AsyncIterable<Figure> {
  const timer = async (platform: object, trace?: string) => {
    const prepared = await prepare(describePlatform(platform), bundled);
    return () => cpuSeconds(() => run(prepared, { trace }));
  };
  const [plain, hot, traced, large] = await inScratch(async (at) =>
    alternate([
      await timer(busyChip(64, 4)),
      await timer(busyChip(64, 4, { thermal: {} })),
      await timer(busyChip(64, 4), at('chip.wlt')),
      await timer(busyChip(4096, 0.25)),
    ]),
  );
  const unit = 'simulated s/s';
  yield { name: '64 busy cores under freqpar', measured: 4 / plain, unit, target: { atLeast: 5 } };
  yield { name: 'the same with heat', measured: 4 / hot, unit, target: { atLeast: 2 } };
  yield {
    name: '4 s of it with a trace',
    measured: traced,
    unit: 's',
    baseline: { name: 'without', value: plain },
    target: { atMost: 1.5 },
  };
  const baseline = { name: '64 cores', value: plain / 64 / 4000 };
  yield {
    name: 'one core and epoch, at 4,096 cores',
    measured: large / 4096 / 250,
    unit: 's',
    baseline,
    target: { atMost: 2 },
  };
  const whole = async () =>
    run(await prepare(readPlatformFile('examples/whole-chip.yaml'), bundled));
  yield {
    name: '100 ms of the whole chip',
    measured: await medianCpuSeconds(whole, 3),
    unit: 's',
    target: { atMost: 10 },
  };
}
