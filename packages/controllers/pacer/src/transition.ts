import type { Cores } from '@wattloom/contracts';

const SAMPLES = 9;

/** Measures how long a change of level stalls a core. The median leaves out stalls of other causes. */
export class Transition {
  seconds = 0;
  private probe: { core: number; stalled: number } | undefined;
  private readonly stalls: number[] = [];

  constructor(private readonly cores: Cores) {}

  /** A busy core is about to change its level. */
  begins(core: number): void {
    this.probe ??= { core, stalled: this.cores.stalledTime?.(core) ?? 0 };
  }

  /** Time has passed since then. */
  ends(): void {
    const { probe, stalls } = this;
    if (!probe) return;
    this.probe = undefined;
    const stall = (this.cores.stalledTime?.(probe.core) ?? 0) - probe.stalled;
    if (stalls.unshift(stall) > SAMPLES) stalls.pop();
    this.seconds = stalls.toSorted((a, b) => a - b)[(stalls.length - 1) >> 1];
  }
}
