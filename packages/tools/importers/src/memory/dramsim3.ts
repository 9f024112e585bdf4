import { DramFile, type AddressField, type DramDevice } from '@wattloom/contracts';
import { defineImporter } from '@wattloom/kernel';
import { someOf } from '../files/notes.js';
import { IniFile } from './ini-file.js';

/** Transfers in each cycle, by protocol. */
const RATES = {
  ...{ DDR3: 2, DDR4: 2, DDR5: 2, LPDDR: 2, LPDDR3: 2, LPDDR4: 2, HBM: 2, HBM2: 2 },
  ...{ GDDR5: 4, GDDR5X: 8, GDDR6: 16 },
};
const PROTOCOLS = Object.keys(RATES) as (keyof typeof RATES)[];

const FIELDS = new Map<string, AddressField>([
  ['ro', 'row'],
  ['ch', 'channel'],
  ['ra', 'rank'],
  ['bg', 'group'],
  ['ba', 'bank'],
  ['co', 'column'],
]);

const REFRESHES = ['RANK_LEVEL_STAGGERED', 'RANK_LEVEL_SIMULTANEOUS', 'BANK_LEVEL_STAGGERED'];

function mappingOf(ini: IniFile): AddressField[] {
  const written = ini.text('system', 'address_mapping', 'chrobabgraco').toLowerCase();
  const fields = (written.match(/../g) ?? []).flatMap((pair) => FIELDS.get(pair) ?? []);
  if (written.length === 2 * FIELDS.size && new Set(fields).size === FIELDS.size) return fields;
  throw ini.fault(
    'system',
    'address_mapping',
    `must name each of ${[...FIELDS.keys()].join(', ')} once`,
  );
}

/** A setting that the file lacks has DRAMsim3's default. */
function deviceOf(ini: IniFile): DramDevice {
  const structure = (key: string, usual: number) => ini.count('dram_structure', key, usual);
  const system = (key: string, usual: number) => ini.count('system', key, usual);
  const cycles = (key: string, usual: number) => ini.number('timing', key, usual);
  const protocol = ini.choice('dram_structure', 'protocol', PROTOCOLS);
  const [isGddr, isHbm] = ['GDDR', 'HBM'].map((family) => protocol.startsWith(family));
  const [groups, banks] = [structure('bankgroups', 2), structure('banks_per_group', 2)];
  const isGrouped = ini.flag('dram_structure', 'bankgroup_enable', true);
  const [length, bus, width] = [
    structure('BL', 8),
    system('bus_width', 64),
    structure('device_width', 8),
  ];
  if (bus < width) throw ini.fault('system', 'bus_width', 'is less than device_width');
  // GDDR counts a burst as one column, and HBM two transfers.
  const columns = structure('columns', 1024) * (isGddr ? length : isHbm ? 2 : 1);
  if (columns < length) throw ini.fault('dram_structure', 'columns', 'is less than one burst');
  const rankBytes = ((columns * bus) / 8) * structure('rows', 65_536) * groups * banks;
  const ranks = Math.max(1, Math.floor((system('channel_size', 1024) * 2 ** 20) / rankBytes));
  const refreshesBanks = ini.choice('system', 'refresh_policy', REFRESHES, true) === REFRESHES[2];
  const [tRFC, tREFI] = refreshesBanks
    ? [cycles('tRFCb', 20), cycles('tREFIb', 1950) * groups * banks * ranks]
    : [cycles('tRFC', 74), cycles('tREFI', 7800)];
  const additive = ini.number('timing', 'AL', 0, true);
  const tRCD = isGddr || isHbm ? cycles('tRCDRD', 24) : Math.max(0, cycles('tRCD', 10) - additive);
  const tRP = cycles('tRP', 10);
  if (2 * (tRFC + tRP + tRCD) > tREFI)
    throw ini.fault(
      'timing',
      refreshesBanks ? 'tREFIb' : 'tREFI',
      'is so short that refresh takes over half of the time',
    );
  const cycle = ini.number('timing', 'tCK', 1) * 1e-9;
  if (!(cycle >= 1e-11 && cycle <= 1e-6))
    throw ini.fault('timing', 'tCK', 'must be from 0.01 to 1,000 ns');
  const supply = (ini.number('power', 'VDD', 1.2) * Math.floor(bus / width)) / 1000;
  const watts = (key: string, usual: number) => supply * ini.number('power', key, usual);
  const isPerRank =
    ini.choice('system', 'queue_structure', ['PER_BANK', 'PER_RANK'], true) === 'PER_RANK';
  if (isPerRank) ini.unmodelled.push('queue_structure');
  for (const key of ['unified_queue', 'enable_self_refresh'])
    if (ini.flag('system', key, false)) ini.unmodelled.push(key);
  return {
    cycle,
    channels: system('channels', 1),
    ranks,
    groups: isGrouped ? groups : 1,
    banks: isGrouped ? banks : groups * banks,
    requestBytes: (bus / 8) * length,
    columns: columns / length,
    mapping: mappingOf(ini),
    timings: {
      burst: length / RATES[protocol],
      RL: additive + cycles('CL', 12),
      WL: additive + cycles('CWL', 12),
      ...{ tRCD, tRP, tRFC, tREFI },
      tRAS: cycles('tRAS', 24),
      tRRD_S: cycles('tRRD_S', 4),
      tFAW: Math.max(cycles('tFAW', 50), isGddr ? cycles('t32AW', 330) / 8 : 0),
      tWTR_S: cycles('tWTR_S', 5),
      tWR: cycles('tWR', 10),
      tRTP: cycles('tRTP', 5),
      tCCD_S: cycles('tCCD_S', 4),
      tCCD_L: cycles('tCCD_L', 6),
      tRTRS: cycles('tRTRS', 2),
    },
    refreshesBanks,
    closesRows:
      ini.choice('system', 'row_buf_policy', ['OPEN_PAGE', 'CLOSE_PAGE'], true) === 'CLOSE_PAGE',
    hasTwoCommandBuses: isHbm && ini.flag('dram_structure', 'hbm_dual_cmd', true),
    queue: system('trans_queue_size', 32),
    bankQueue: system('cmd_queue_size', 16),
    watts: {
      IDD0: watts('IDD0', 48),
      IDD2N: watts('IDD2N', 34),
      IDD3N: watts('IDD3N', 43),
      IDD4R: watts('IDD4R', 135),
      IDD4W: watts('IDD4W', 123),
      IDD5: refreshesBanks ? watts('IDD5PB', 5) : watts('IDD5AB', 250),
    },
  };
}

export const dramsim3 = defineImporter({
  name: 'dramsim3',
  description: "DRAMsim3's .ini file, with [dram_structure], [timing], [power] and [system]",
  kind: DramFile,
  recognises: (source) => /^\s*\[\s*dram_structure\s*\]/im.test(source.head()),
  read(source) {
    const ini = new IniFile(source, ['dram_structure', 'timing', 'system']);
    const data = deviceOf(ini);
    const { missing, unmodelled } = ini;
    // DRAMsim3's own files leave out these two, and a file that lacks more may be cut short.
    const doubtful = missing.filter((key) => !['tRTP', 'tRTRS'].includes(key));
    const lacking = (keys: string[]) =>
      `It lacks ${someOf(keys)}, so DRAMsim3's defaults are used.`;
    return {
      data,
      found: [
        `Channels: ${data.channels}, each with ${data.ranks} x ${data.groups * data.banks} banks and requests of ${data.requestBytes} B.`,
      ],
      assumed: missing.length > doubtful.length ? [lacking(missing)] : [],
      warnings: [
        ...(doubtful.length > 0 ? [lacking(doubtful)] : []),
        ...unmodelled.map((key) => `Its ${key} is not modelled, and the default is used.`),
      ],
    };
  },
});
