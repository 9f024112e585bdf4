import { InputError, type Plugin } from '@wattloom/kernel';
import { openCatalogue } from '@wattloom/loader';
import type { Catalogue, Entry } from '@wattloom/runner';
import { versionOf } from './version.js';

interface Package {
  readonly plugins: readonly Plugin[];
  /** For plugins that start programs: the same, with those started in a folder. */
  pluginsIn?(folder: string): readonly Plugin[];
}

/** The one list of the bundled packages. Each is loaded only when a platform needs it. */
const PACKAGES: Readonly<Record<string, () => Promise<Package>>> = {
  workload: () => import('@wattloom/workload'),
  'core-model': () => import('@wattloom/core-model'),
  dvfs: () => import('@wattloom/dvfs'),
  'power-model': () => import('@wattloom/power-model'),
  'idle-states': () => import('@wattloom/idle-states'),
  dram: () => import('@wattloom/dram'),
  's-nuca': () => import('@wattloom/s-nuca'),
  'noc-mesh': () => import('@wattloom/noc-mesh'),
  'fpga-mpsoc-fifo': () => import('@wattloom/fpga-mpsoc-fifo'),
  variation: () => import('@wattloom/variation'),
  thermal: () => import('@wattloom/thermal'),
  wear: () => import('@wattloom/wear'),
  baselines: () => import('@wattloom/baselines'),
  freqpar: () => import('@wattloom/freqpar'),
  pacer: () => import('@wattloom/pacer'),
  tpeq: () => import('@wattloom/tpeq'),
  'cache-latency': () => import('@wattloom/cache-latency'),
  'clustered-dvfs': () => import('@wattloom/clustered-dvfs'),
  'thread-swap': () => import('@wattloom/thread-swap'),
  'pipeline-dvfs': () => import('@wattloom/pipeline-dvfs'),
  vpm2: () => import('@wattloom/vpm2'),
  'thermal-policies': () => import('@wattloom/thermal-policies'),
  linux: () => import('@wattloom/linux'),
  follow: () => import('@wattloom/follow'),
  bridge: () => import('@wattloom/bridge'),
};

async function entriesOf(short: string, folder = '.'): Promise<Entry[]> {
  const { plugins, pluginsIn } = await PACKAGES[short]();
  const name = `@wattloom/${short}`;
  return (pluginsIn?.(folder) ?? plugins).map((plugin) => ({
    plugin,
    package: { name, version: versionOf(name) },
  }));
}

/** The plugins and importers that come with the command. */
export const bundled: Catalogue = {
  async find(key, folder) {
    if (/[./#]/.test(key)) return undefined;
    const likely = Object.hasOwn(PACKAGES, key) ? key : 'baselines';
    for (const short of [likely, ...Object.keys(PACKAGES)]) {
      const entry = (await entriesOf(short, folder)).find(({ plugin }) => plugin.name === key);
      if (entry && folder === undefined && (await PACKAGES[short]()).pluginsIn) {
        throw new InputError(
          `the trace names ${key}, which starts a program, so that needs --trust.`,
        );
      }
      if (entry) return entry;
    }
    return undefined;
  },
  async all() {
    const entries: Entry[] = [];
    for (const short of Object.keys(PACKAGES)) entries.push(...(await entriesOf(short)));
    return entries;
  },
  importers: async () => (await import('@wattloom/importers')).importers,
};

/** Those, and any file or npm package that a platform names. */
export const catalogue: Catalogue = openCatalogue(bundled);
