/** A core and the thread on it. A core without one has no cycles. */
export interface Seat {
  /** The core's cycles a second. */
  readonly speed: number;
  /** What the thread needs for one unit of the application's work. */
  readonly cycles: number;
  /** Seconds that it needs besides, on any core. */
  readonly memoryTime?: number;
  readonly pinned?: boolean;
  readonly app?: number;
}

export interface Swap {
  /** The bottleneck's core, and the core that it moves to. */
  readonly cores: readonly [number, number];
  /** The bottleneck's latency now, and Δ: by how much the slower of the two beats that afterwards. */
  readonly latency: number;
  readonly gain: number;
}

export const latencyOn = ({ cycles, memoryTime = 0 }: Seat, { speed }: Seat) =>
  cycles / speed + memoryTime;

/** Lemma 1: the period is the longest latency, given a token on every edge and room in the FIFOs. */
export const longestLatency = (seats: readonly Seat[]): number =>
  Math.max(...seats.map((seat) => latencyOn(seat, seat)));

/**
 * Algorithm 1: the swap of the slowest thread that helps it most. Ties go to the first core. The
 * paper also swaps at Δ = 0, which would never stop.
 */
export function greedySwap(seats: readonly Seat[]): Swap | undefined {
  const latency = longestLatency(seats);
  return bestSwapOf(
    seats,
    seats.findIndex((seat) => latencyOn(seat, seat) === latency),
  );
}

/** Threads within this share of their application's slowest are as slow as it is. */
const TIE = 0.02;

/**
 * The same for threads that are not one graph. Each application has its own slowest threads, and one
 * that cannot be helped does not keep the others from it.
 */
export function swapAmongApps(seats: readonly Seat[]): Swap | undefined {
  const longest = new Map<number | undefined, number>();
  for (const seat of seats)
    longest.set(seat.app, Math.max(longest.get(seat.app) ?? 0, latencyOn(seat, seat)));
  return seats
    .flatMap((seat, core) => {
      const isSlowest =
        seat.cycles > 0 && latencyOn(seat, seat) >= (1 - TIE) * (longest.get(seat.app) ?? 0);
      return (isSlowest && bestSwapOf(seats, core)) || [];
    })
    .sort((a, b) => b.gain - a.gain)
    .at(0);
}

function bestSwapOf(seats: readonly Seat[], from: number): Swap | undefined {
  const slowest = seats[from];
  const latency = latencyOn(slowest, slowest);
  if (slowest.pinned) return undefined;
  let best: Swap | undefined;
  seats.forEach((other, to) => {
    const gain = latency - Math.max(latencyOn(slowest, other), latencyOn(other, slowest));
    if (!other.pinned && gain > (best?.gain ?? latency * 1e-9))
      best = { cores: [from, to], latency, gain };
  });
  return best;
}

/** Theorem 1: the longest thread on the fastest core, and so on. Returns the core for each core's thread. */
export function bestMapping(seats: readonly Seat[]): number[] {
  const free = [...seats.keys()].filter((core) => !seats[core].pinned);
  const bySpeed = free.toSorted((a, b) => seats[b].speed - seats[a].speed);
  const targets = [...seats.keys()];
  free
    .sort((a, b) => seats[b].cycles - seats[a].cycles)
    .forEach((core, rank) => (targets[core] = bySpeed[rank]));
  return targets;
}
