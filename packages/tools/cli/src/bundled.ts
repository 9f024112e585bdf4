import type { Plugin } from '@wattloom/kernel';
import type { Catalogue, Entry } from '@wattloom/runner';
import { versionOf } from './version.js';

/** The one list of the bundled packages. Each is loaded only when a platform needs it. */
const PACKAGES: Readonly<Record<string, () => Promise<{ plugins: readonly Plugin[] }>>> = {
  workload: () => import('@wattloom/workload'),
  'core-model': () => import('@wattloom/core-model'),
  dvfs: () => import('@wattloom/dvfs'),
  'power-model': () => import('@wattloom/power-model'),
  's-nuca': () => import('@wattloom/s-nuca'),
  'noc-mesh': () => import('@wattloom/noc-mesh'),
  'fpga-mpsoc-fifo': () => import('@wattloom/fpga-mpsoc-fifo'),
  variation: () => import('@wattloom/variation'),
  thermal: () => import('@wattloom/thermal'),
  baselines: () => import('@wattloom/baselines'),
  freqpar: () => import('@wattloom/freqpar'),
  tpeq: () => import('@wattloom/tpeq'),
  'cache-latency': () => import('@wattloom/cache-latency'),
  'clustered-dvfs': () => import('@wattloom/clustered-dvfs'),
  'thread-swap': () => import('@wattloom/thread-swap'),
  'pipeline-dvfs': () => import('@wattloom/pipeline-dvfs'),
  vpm2: () => import('@wattloom/vpm2'),
};

async function entriesOf(folder: string): Promise<Entry[]> {
  const { plugins } = await PACKAGES[folder]();
  const name = `@wattloom/${folder}`;
  return plugins.map((plugin) => ({ plugin, package: { name, version: versionOf(name) } }));
}

/** The plugins and importers that come with the command. */
export const bundled: Catalogue = {
  async find(key) {
    const likely = Object.hasOwn(PACKAGES, key) ? key : 'baselines';
    for (const folder of [likely, ...Object.keys(PACKAGES)]) {
      const entry = (await entriesOf(folder)).find(({ plugin }) => plugin.name === key);
      if (entry) return entry;
    }
    return undefined;
  },
  all: async () => (await Promise.all(Object.keys(PACKAGES).map(entriesOf))).flat(),
  importers: async () => (await import('@wattloom/importers')).importers,
};
