import {
  checkCoreLists,
  checkCoreTypes,
  type CoreState,
  type Domain,
  type Level,
  type Variation,
} from '@wattloom/contracts';
import { formatQuantity, InputError, type OptionPath } from '@wattloom/kernel';
import type { Options } from './options.js';

const hertz = (frequency: number) => formatQuantity(frequency, 'Hz', 6);

function tableOf(written: Options['levels'], efficiency: number, path: OptionPath): Level[] {
  written.forEach(({ frequency }, index) => {
    if (written.findIndex((other) => other.frequency === frequency) < index) {
      throw new InputError(`there is already a level of ${hertz(frequency)}.`, [...path, index]);
    }
  });
  return written
    .map(({ frequency, voltage, ...level }) => ({
      frequency,
      voltage,
      efficiency: level.efficiency ?? efficiency,
    }))
    .sort((a, b) => a.frequency - b.frequency);
}

function membersOf(domains: Options['domains'], count: number): number[][] {
  const all = Array.from({ length: count }, (_, core) => core);
  if (domains === 'per-core') return all.map((core) => [core]);
  if (domains === 'per-chip') return [all];
  checkCoreLists(domains, count, 'domains', 'domain');
  return domains;
}

export function domainsOf(options: Options, cores: readonly CoreState[]): Domain[] {
  checkCoreTypes(options.types, cores);
  const common = tableOf(options.levels, options.efficiency, ['levels']);
  const tables = new Map(
    Object.entries(options.types).map(([type, { levels }]) => [
      type,
      tableOf(levels, options.efficiency, ['types', type, 'levels']),
    ]),
  );
  const levelsOf = (core: number) => tables.get(cores[core].type) ?? common;
  return membersOf(options.domains, cores.length).map((members) => {
    const [first] = members;
    const odd = members.find((core) => levelsOf(core) !== levelsOf(first));
    if (odd !== undefined) {
      const names = `core ${first} (${cores[first].type}) and core ${odd} (${cores[odd].type})`;
      throw new InputError(`${names} have different levels, so they cannot share a domain.`, [
        'domains',
      ]);
    }
    return { cores: members, levels: levelsOf(first) };
  });
}

export function levelAt({ levels }: Domain, start: number): number {
  const level = levels.findIndex(({ frequency }) => frequency === start);
  if (level >= 0) return level;
  const known = levels.map(({ frequency }) => hertz(frequency)).join(', ');
  throw new InputError(`there is no level of ${hertz(start)}. Choose from: ${known}.`, ['start']);
}

/** A domain on the die at hand. At each voltage it runs as fast as its slowest core can. */
export function onDie({ cores, levels }: Domain, variation: Variation): Domain {
  const scaled = levels.map((level) => ({
    ...level,
    frequency: Math.floor(
      level.frequency * Math.min(...cores.map((core) => variation.core(core).speed(level.voltage))),
    ),
  }));
  const odd = scaled.findIndex(
    ({ frequency }, index) => !(frequency > (index > 0 ? scaled[index - 1].frequency : 0)),
  );
  if (odd >= 0) {
    throw new InputError(
      `on this die, the level of ${hertz(levels[odd].frequency)} gives core ${cores[0]} ${hertz(scaled[odd].frequency)}, which is no faster than the level below. Space the levels further apart, or lower the variation.`,
      ['levels'],
    );
  }
  return { cores, levels: scaled };
}
