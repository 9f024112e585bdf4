import type { DramDevice } from '@wattloom/contracts';

/** A rank's watts, from its supply, its devices and one device's currents in mA. */
function watts(volts: number, devices: number, currents: DramDevice['watts']): DramDevice['watts'] {
  const entries = Object.entries(currents).map(([test, mA]) => [
    test,
    (volts * devices * mA) / 1e3,
  ]);
  return Object.fromEntries(entries) as DramDevice['watts'];
}

const USUAL = {
  channels: 1,
  ranks: 1,
  requestBytes: 64,
  mapping: ['row', 'channel', 'rank', 'bank', 'group', 'column'],
  refreshesBanks: false,
  closesRows: false,
  hasTwoCommandBuses: false,
  queue: 32,
  bankQueue: 8,
} as const;

/** The README says where each figure is from. */
// prettier-ignore
export const PRESETS = {
  ddr4: {
    ...USUAL, cycle: 0.625e-9, channels: 2, ranks: 2, groups: 4, banks: 4, columns: 128,
    timings: {
      burst: 4, RL: 22, WL: 16, tRCD: 22, tRP: 22, tRAS: 52, tRFC: 560, tREFI: 12_480,
      tRRD_S: 4, tFAW: 34, tWTR_S: 4, tWR: 24, tRTP: 12, tCCD_S: 4, tCCD_L: 8, tRTRS: 1,
    },
    watts: watts(1.2, 8, { IDD0: 57, IDD2N: 37, IDD3N: 52, IDD4R: 168, IDD4W: 150, IDD5: 250 }),
  },
  ddr5: {
    ...USUAL, cycle: 1 / 2.2e9, channels: 2, groups: 8, banks: 4, columns: 64,
    timings: {
      burst: 8, RL: 32, WL: 30, tRCD: 32, tRP: 32, tRAS: 71, tRFC: 649, tREFI: 8580,
      tRRD_S: 8, tFAW: 32, tWTR_S: 6, tWR: 66, tRTP: 17, tCCD_S: 8, tCCD_L: 11, tRTRS: 2,
    },
    watts: watts(1.1, 4, { IDD0: 122, IDD2N: 92, IDD3N: 142, IDD4R: 530, IDD4W: 479, IDD5: 277 }),
  },
  lpddr4: {
    ...USUAL, cycle: 0.625e-9, groups: 1, banks: 8, columns: 64,
    timings: {
      burst: 8, RL: 28, WL: 14, tRCD: 29, tRP: 29, tRAS: 68, tRFC: 448, tREFI: 6246,
      tRRD_S: 16, tFAW: 64, tWTR_S: 16, tWR: 29, tRTP: 12, tCCD_S: 8, tCCD_L: 8, tRTRS: 1,
    },
    watts: watts(1.1, 2, { IDD0: 60, IDD2N: 25, IDD3N: 30, IDD4R: 280, IDD4W: 230, IDD5: 150 }),
  },
  hbm2: {
    ...USUAL, cycle: 1e-9, channels: 8, groups: 4, banks: 4, columns: 32, hasTwoCommandBuses: true,
    mapping: ['row', 'rank', 'group', 'bank', 'channel', 'column'],
    timings: {
      burst: 2, RL: 14, WL: 4, tRCD: 14, tRP: 14, tRAS: 34, tRFC: 260, tREFI: 3900,
      tRRD_S: 4, tFAW: 30, tWTR_S: 6, tWR: 16, tRTP: 5, tCCD_S: 1, tCCD_L: 2, tRTRS: 2,
    },
    watts: watts(1.2, 1, { IDD0: 65, IDD2N: 40, IDD3N: 55, IDD4R: 390, IDD4W: 500, IDD5: 250 }),
  },
} satisfies Record<string, DramDevice>;
