import type { DramDevice } from '@wattloom/contracts';
import { pow } from '@wattloom/kernel';
import { channelOf, overflow, reopened, tightest, type Curve } from './channel.js';
import { walkOf } from './walk.js';

/** How much of each effect a controller that reorders its queue fails to hide. They are fitted. */
const FIT = {
  window: 0.95,
  opening: 0.62,
  busTurn: 0.1,
  overlapLost: 0.6,
  writesApart: 1.09,
  refreshLost: 0.7,
  burst: 0.86,
  burstGrowth: 1.13,
  jitter: 1.34,
  shortRun: 1.42,
  writesAmong: 0.31,
  refresh: 1.07,
  backlog: 0.95,
  otherRanks: 0.07,
  drain: 0.3,
  drainInGroup: 1.51,
  drainGrowth: 0.9,
  rowsShared: 0.78,
  collision: 0.61,
  collisionGap: 1.15,
  collisionInGroup: 0.13,
};

/**
 * The mean wait in a run of `length` requests that come `apart` cycles apart and take `each`, of
 * which the first waits for its row: a fluid's backlog, and an M/D/1 wait that the run's end cuts off.
 */
function runWait(each: number, apart: number, length: number, opening: number): number {
  const drift = each - apart;
  const fluid =
    opening + drift * length > 0
      ? opening + ((drift > 0 ? FIT.burstGrowth : 1) * drift * length) / 2
      : (opening * opening) / (-2 * drift * length || 1);
  const spread = Math.sqrt(drift * drift + (FIT.shortRun * each * each) / length);
  return FIT.burst * fluid + (FIT.jitter * each * each) / 2 / spread;
}

/** One stream of reads and one of writes, each through consecutive lines. */
export function streamCurve(device: DramDevice, writes: number): Curve {
  const { timings: t, ranks, channels, closesRows, queue } = device;
  const [channel, walk] = [channelOf(device, writes), walkOf(device)];
  const { mix, turn, banks } = channel;
  const { turns } = walk;
  const rowsOpened = closesRows ? 1 : Math.min(1, walk.banks / walk.inRows);
  const gap = Math.max(channel.gap, channel.activateGap * rowsOpened);
  const slow = Math.max(
    channel.gap,
    channel.groupGap / walk.groups,
    closesRows ? channel.bankCycle / walk.banks : 0,
  );
  const run = closesRows ? walk.inRows : walk.inGroups;
  const seenRun = closesRows ? walk.inRows : walk.seenInGroups;
  const opening = closesRows ? 0 : t.tRP + t.tRCD;

  // The queues reach so far into the next run, which other groups or channels serve meanwhile.
  const window = FIT.window * (queue + device.bankQueue * walk.banks);
  const exposed = (length: number) =>
    length > window ? (slow * (length - window) + FIT.opening * opening) / length : 0;
  const overlap = closesRows ? 0 : Math.max(0, 1 - gap / slow) * Math.min(1, window / seenRun);
  const withWrites = (cycles: number) =>
    cycles * (1 + FIT.overlapLost * mix * overlap) + (FIT.busTurn * mix * turn) / Math.sqrt(queue);
  const reads = tightest([gap, exposed(seenRun)], 4);
  const inChannel = withWrites(reads);
  // Requests enter in order, so a full queue holds up those for other channels too.
  const front = Math.max(exposed(run), reads * Math.max(0, 1 - window / walk.inChannels));
  const apart = Math.max(writes, 1 - FIT.writesApart * writes);
  const entering = withWrites(front) / turns + front * apart * (1 - 1 / turns);
  const service =
    (turns > 1 ? tightest([inChannel / turns, entering]) : inChannel) /
    walk.channels /
    (1 - FIT.refreshLost * channel.lost);

  const grouped = Math.max(0, Math.min(1, slow / gap - 1));
  const backlog = FIT.backlog * (1 - FIT.otherRanks * (1 - 1 / ranks));
  const collided = (FIT.collisionGap + FIT.collisionInGroup * grouped) * inChannel;
  const drain =
    (FIT.drain *
      (1 + FIT.drainInGroup * grouped) *
      turn *
      pow(32 / queue, 1 / 3) *
      Math.sqrt(Math.sqrt(4 / gap))) /
    Math.sqrt(ranks);
  const canCollide = turns > 1 && walk.inChannels === walk.whole && !closesRows;
  const streams = writes > 0 && writes < 1 ? 2 : 1;
  /** The requests of one channel between two refreshes. */
  const between = (load: number) => (load / service / channels) * t.tREFI;
  return {
    service,
    latency(load) {
      const spacing = (walk.channels * service) / Math.max(load, 1e-9);
      const conflict = reopened((between(load) * rowsOpened) / banks);
      const first = closesRows
        ? 0
        : (t.tRCD + conflict * t.tRP) * Math.min(1, (walk.banks * run) / walk.inRows);
      const among = 1 - writes + (FIT.writesAmong * writes) / turns;
      const overload = collided / (1 - channel.lost) - spacing;
      const byWrites =
        (drain * load) / (1 - FIT.drainGrowth * load) +
        (FIT.rowsShared * opening * walk.banks) / banks +
        (canCollide ? (FIT.collision * Math.max(0, overload) * walk.whole) / 2 / turns : 0);
      return (
        channel.hit +
        (closesRows ? t.tRCD : 0) +
        runWait(slow, spacing / among, run, first) +
        mix * byWrites +
        (FIT.refresh * channel.refreshWait) / (1 - backlog * load) +
        inChannel * overflow(load)
      );
    },
    activates: (load) =>
      Math.min(1, rowsOpened + (streams * walk.banks) / turns / Math.max(1, between(load))),
    active(load) {
      if (closesRows) return Math.min(channel.usable, (between(load) * t.tRAS) / t.tREFI / ranks);
      const absent = 1 - walk.ranks / ranks / turns;
      const visits = (between(load) * walk.ranks) / ranks / walk.inRanks;
      const regular = visits > 1 ? 1 - 1 / (2 * visits) : visits / 2;
      const visited = walk.inRanks < walk.whole ? regular : reopened(visits);
      const unused = (streams > 1 ? absent * absent : absent) * (1 - visited);
      return load > 0 ? channel.usable * (1 - unused) : 0;
    },
  };
}
