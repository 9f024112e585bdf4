import type { DramDevice } from '@wattloom/contracts';
import { exp } from '@wattloom/kernel';
import { channelOf, overflow, reopened, tightest, type Curve } from './channel.js';

/** How much of each effect a controller that reorders its queue fails to hide. They are fitted. */
const FIT = {
  rankSwitch: 0.32,
  busTurn: 0.92,
  bankIdle: 1.12,
  bankTurn: 0.4,
  refresh: 0.91,
  backlog: 0.8,
  bankWait: 1.31,
  bankQueue: 0.4,
  drain: 0.66,
  drainInBanks: 0.6,
};

/** Requests spread evenly over all lines, so each opens a row. */
export function randomCurve(device: DramDevice, writes: number): Curve {
  const { timings: t, ranks, closesRows } = device;
  const channel = channelOf(device, writes);
  const { banks, gap, bankCycle, mix, turn } = channel;
  const bus =
    gap +
    FIT.rankSwitch * t.tRTRS * (1 - 1 / ranks) +
    (FIT.busTurn * mix * turn) / gap / Math.sqrt(banks * ranks);
  const bank = (FIT.bankIdle * bankCycle + FIT.bankTurn * mix * turn) / banks;
  const commands = (closesRows ? 2 : 3) - Number(device.hasTwoCommandBuses);
  const service = tightest([bus, channel.activateGap, bank, commands]) / (1 - channel.lost);
  return {
    service: service / device.channels,
    latency(load) {
      const rate = load / service;
      const conflict = closesRows ? 0 : reopened((rate * t.tREFI) / banks);
      const busy = (rate * bankCycle) / banks;
      const backlog = load * (FIT.backlog + (1 - FIT.backlog) / ranks);
      return (
        channel.hit +
        t.tRCD +
        conflict * t.tRP +
        (FIT.refresh * channel.refreshWait) / (1 - backlog) +
        (FIT.bankWait * bankCycle * busy) / (1 - FIT.bankQueue * busy) +
        mix * turn * load * load * (FIT.drain + (FIT.drainInBanks * busy) / (1 - load)) +
        service * overflow(load)
      );
    },
    activates: () => 1,
    active(load) {
      const rate = load / service / ranks;
      return channel.usable * (closesRows ? 1 - exp(-rate * t.tRAS) : reopened(rate * t.tREFI));
    },
  };
}
