import { bundled } from '@wattloom/cli';
import { describePlatform, prepare, run } from '@wattloom/runner';
import { cpuSeconds, peakMemory, type Figure } from '../measure.js';

const PROGRAMS = ['bzip2', 'gzip', 'mawk', 'perl', 'sha256sum', 'sort', 'xz', 'zstd'];
/** Seconds of each at 0.5 GHz. */
const LENGTHS = [0.27, 0.31, 0.54, 0.38, 0.12, 0.45, 0.35, 1.01];

/** Profiles, clusters, improves and plays recorded programs that all differ in length. */
function secondsFor(cores: number, objective: string): Promise<number> {
  const apps = Array.from({ length: cores }, (_, core) => ({
    file: `bundled:${PROGRAMS[core % 8]}`,
    scale: (0.5 + (0.5 * core) / cores) / LENGTHS[core % 8],
  }));
  const platform = {
    preset: 'clustered-dvfs',
    models: { 'core-model': { cores }, workload: { apps } },
    controllers: { 'clustered-dvfs': { clusters: 4, steps: 30, deadline: '120%', objective } },
  };
  return cpuSeconds(async () => run(await prepare(describePlatform(platform, '.'), bundled)));
}

export default async function* (): AsyncIterable<Figure> {
  for (const [cores, atMost] of [
    [16, 10],
    [64, 60],
  ]) {
    for (const objective of ['hard', 'soft']) {
      const name = `${cores} cores, 5 levels, 30 steps and 4 clusters, ${objective} deadline`;
      yield { name, measured: await secondsFor(cores, objective), unit: 's', target: { atMost } };
    }
    if (cores === 16)
      yield {
        name: 'Memory for 16 cores',
        measured: peakMemory(),
        unit: 'B',
        target: { atMost: 5e8 },
      };
  }
}
