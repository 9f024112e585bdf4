import type {
  CacheShare,
  Cores,
  Ledger,
  MainMemory,
  Network,
  Variation,
} from '@wattloom/contracts';
import { InputError, type Clock, type Random } from '@wattloom/kernel';
import { BankEnergy } from './bank-energy.js';
import { CacheRun, type Parts } from './cache-run.js';
import { CoupledCores, type Chip } from './cores/coupled-cores.js';
import type { Demand } from './cores/demand.js';
import { LoneCores } from './cores/lone-cores.js';
import { FastBanks } from './fast/fast-banks.js';
import { Geometry, setsIn } from './geometry.js';
import { matchers } from './matched.js';
import type { Options } from './options.js';
import { givenStreams, type Stream } from './streams.js';
import { TagBanks } from './tags/tag-banks.js';
import { Timing } from './timing.js';
import { Wires } from './wires.js';

/** What the cache couples to, where the platform has it. */
interface Surroundings {
  readonly sim: Clock;
  readonly random: Random;
  readonly chip: Chip | undefined;
  readonly cores: Cores | undefined;
  readonly ledger: Ledger | undefined;
  readonly main: MainMemory | undefined;
  readonly network: Network | undefined;
  readonly variation: Variation | undefined;
}

function firstShares({ cores, banks }: Geometry, { sharing }: Options): CacheShare[] {
  const all = Array.from({ length: cores }, (_, core) => core);
  if (sharing === 'shared') return [{ cores: all, banks }];
  if (banks < cores)
    throw new InputError(`${banks} banks cannot be partitioned among ${cores} cores.`, ['sharing']);
  return all.map((core) => ({ cores: [core], banks: Math.ceil((banks - core) / cores) }));
}

/** Builds the cache that the options describe, and starts it. */
export function assemble(
  { sim, random, chip, cores: hasCores, ledger, main, network, variation }: Surroundings,
  options: Options,
): Parts & { run: CacheRun; demand: Demand } {
  const given = givenStreams(options, chip?.cores.count);
  const cores = chip?.cores.count ?? [...given.keys()].reduce((a, b) => Math.max(a, b), -1) + 1;
  if (cores === 0) {
    throw new InputError(
      `nothing accesses the cache. Give it "addresses" or "streams"${hasCores ? ', since the tasks of a dataflow graph make no accesses' : ', or add a workload and core-model'}.`,
    );
  }
  const geometry = new Geometry(options, cores, network, variation?.width);
  const match = matchers(chip, cores, options);
  const streamOf = (core: number): Stream =>
    given.get(core) ?? { kind: 'matched', reuse: match(core, 1), limit: Infinity };
  const all = Array.from({ length: cores }, (_, core) => streamOf(core));
  const streams = all.map((stream, core) => (chip || given.has(core) ? stream : undefined));
  const l1 = options.l1 && {
    ways: options.l1.ways,
    sets: setsIn(options.l1.size, 1, options.l1.ways, options.line, ['l1', 'size']),
  };

  const wires = new Wires(geometry, options, network);
  const timing = new Timing(
    cores,
    wires,
    options,
    main && { main, hasCores: chip !== undefined, tileOf: geometry.tileOf },
  );
  const banks =
    options.fidelity === 'tags'
      ? new TagBanks(geometry, streams, wires, l1, options, random)
      : new FastBanks(geometry, streams, wires, l1, options);
  const parts = {
    geometry,
    banks,
    wires,
    timing,
    energy: new BankEnergy(geometry, options, ledger),
  };
  const run = new CacheRun(sim, parts, options.epoch, firstShares(geometry, options));
  const demand = chip
    ? new CoupledCores(chip, all, match, timing, options)
    : new LoneCores(cores, sim, banks, timing, options);
  run.start(demand);
  return { ...parts, run, demand };
}
