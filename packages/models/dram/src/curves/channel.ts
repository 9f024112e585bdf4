import type { DramDevice } from '@wattloom/contracts';
import { exp, sum } from '@wattloom/kernel';

/** How a memory behaves under one pattern and one share of writes. A `load` is a share of saturation. */
export interface Curve {
  /** Cycles between two requests at saturation, over all channels. */
  readonly service: number;
  /** The mean cycles of a read, for a load below 1. */
  latency(load: number): number;
  /** Rows that are opened for each request. */
  activates(load: number): number;
  /** The share of the time in which a rank has a row open. */
  active(load: number): number;
}

/** What follows from a data sheet under any pattern, in cycles. */
export function channelOf(device: DramDevice, writes: number) {
  const { timings: t, ranks } = device;
  const refresh = t.tRFC + t.tRP + t.tRCD;
  const afterRead = Math.max(t.tRAS, t.tRCD + t.tRTP);
  const afterWrite = Math.max(t.tRAS, t.tRCD + t.WL + t.burst + t.tWR);
  return {
    banks: device.banks * device.groups * ranks,
    /** A read of an open row, with a cycle to enter the controller and one to leave it. */
    hit: t.RL + t.burst + 2,
    /** Between two bursts in different bank groups, and in the same one. */
    gap: Math.max(t.burst, t.tCCD_S),
    groupGap: Math.max(t.burst, device.groups > 1 ? t.tCCD_L : t.tCCD_S),
    /** Between two activations, over all ranks. */
    activateGap: Math.max(t.tFAW / 4, t.tRRD_S) / ranks,
    /** From one activation of a bank to its next. */
    bankCycle: (1 - writes) * afterRead + writes * afterWrite + t.tRP,
    /** Turning the bus to writes and back. */
    turn: t.RL + t.burst + t.tRTRS + t.tWTR_S,
    /** 1 where reads and writes are even, and 0 where there is only one kind. */
    mix: 4 * writes * (1 - writes),
    /** The share of the time that refresh takes from the bus. */
    lost: device.refreshesBanks ? 0 : refresh / t.tREFI,
    /** The mean wait for a refresh to end, without the backlog that it leaves. */
    refreshWait: (refresh * refresh) / t.tREFI / 2,
    /** The share of the time in which a rank may have a row open. */
    usable: device.refreshesBanks ? 1 : 1 - t.tRFC / t.tREFI,
  };
}

/** Limits that are about equal get in each other's way, so this lies a little above the highest. */
export function tightest(limits: readonly number[], doublings = 3): number {
  const most = Math.max(...limits);
  let powers = limits.map((limit) => limit / most);
  for (let step = 0; step < doublings; step++) powers = powers.map((each) => each * each);
  let root = sum(powers);
  for (let step = 0; step < doublings; step++) root = Math.sqrt(root);
  return most * root;
}

/** Refresh closes every row. This is the share of the time after the first of `visits` random visits since. */
export const reopened = (visits: number): number =>
  visits < 1e-6 ? visits / 2 : 1 - (1 - exp(-visits)) / visits;

/** The length of a queue in the last tenth before saturation. It is next to nothing below that. */
export function overflow(load: number): number {
  let power = load;
  for (let step = 0; step < 4; step++) power *= power;
  return power / (1 - load);
}
