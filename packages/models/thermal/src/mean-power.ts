import { Dvfs, isLeakage, Ledger, UnitShares, type Levels } from '@wattloom/contracts';
import {
  definePlugin,
  isInputError,
  isRunError,
  optional,
  toSeconds,
  use,
  type ProfilingOracle,
} from '@wattloom/kernel';
import { LedgerSource } from './ledger-source.js';
import type { Options } from './options.js';
import { addOver, Regions, type Region } from './regions.js';
import type { Setting } from './setting.js';

/** The chip's mean watts by block, while it leaks as it would without a model of heat. */
export interface MeanPower {
  readonly tiled: Float64Array;
  /** What belongs to no tile, which no controller of the cores lowers. */
  readonly untiled: Float64Array;
  /** The parts of `tiled` that grow with a tile's temperature. */
  readonly leaks: readonly { tile: number; watts: number; region: Region }[];
}

/** Profiling runs get the same options. In the run that finds the mean, the model of heat stands still. */
const measuring = new WeakSet<Options>();

export const isMeasuring = (options: Options): boolean => measuring.has(options);

/** Of the `seconds` since time 0, of which the source has read none. */
export function meanOf(ledger: Ledger, source: LedgerSource, seconds: number) {
  const byBlock = source.read(seconds);
  const untiled = new Float64Array(byBlock.length);
  const cores = new Map<string, number>();
  const accounts = source.routes.map(({ region }, account) => {
    const [{ component, tile }, watts] = [
      ledger.accounts[account],
      ledger.energyOf(account) / seconds,
    ];
    if (tile === undefined) addOver(untiled, region, watts);
    cores.set(`${component} ${tile}`, watts);
    return { component, tile, watts, region };
  });
  const leaks = accounts.flatMap(({ component, tile, watts, region }) => {
    if (tile === undefined || !isLeakage(component) || watts === 0) return [];
    // A regulator's loss grows with the leakage that it delivers.
    const [dynamic, loss] = ['dynamic', 'regulator'].map((own) =>
      component === 'cores.leakage' ? (cores.get(`cores.${own} ${tile}`) ?? 0) : 0,
    );
    return { tile, watts: watts * (1 + loss / (dynamic + watts)), region };
  });
  return {
    tiled: byBlock.map((all, block) => all - source.fixed[block] - untiled[block]),
    untiled,
    leaks,
  };
}

/**
 * Runs the models without the platform's controllers, so that every rival gets the same answer.
 * The cores run at `levels`, or else at full speed.
 */
export function meanPower(
  oracle: ProfilingOracle,
  options: Options,
  setting: Setting,
  levels: Levels | undefined,
  warn: (message: string) => void,
): MeanPower {
  const none = new Float64Array(setting.blocks.length);
  let mean: MeanPower = { tiled: none, untiled: none, leaks: [] };
  const meter = definePlugin({
    name: 'thermal-mean',
    needs: { ledger: Ledger, shares: optional(UnitShares) },
    drives: { dvfs: optional(Dvfs) },
    start({ sim, bus, ledger, shares, dvfs, onEnd }) {
      levels?.domains.forEach((_, domain) => dvfs?.set(domain, levels.level(domain)));
      const regions = new Regions(setting, options.units, shares, () => undefined);
      const source = new LedgerSource(regions, none, ledger, bus);
      onEnd(() => {
        if (sim.now > 0) mean = meanOf(ledger, source, toSeconds(sim.now));
      });
    },
  });
  measuring.add(options);
  try {
    oracle.run([use(meter)]);
  } catch (error) {
    if (!isRunError(error) && !isInputError(error)) throw error;
    oracle.run([use(meter)], setting.step);
    warn(
      'this chip does not finish a run without its controllers, so "start: steady" takes the power of its first step. Give the start in watts.',
    );
  } finally {
    measuring.delete(options);
  }
  return mean;
}
