import type { Domain, Level, Silicon, Variation } from '@wattloom/contracts';
import { onDie } from './domains.js';

/** The levels of the domains on a varied die. A shared clock runs as fast as its slowest core that is on. */
export class ClockTables {
  /** For each domain, the cores that share its clock. */
  private readonly sharers: (readonly number[])[];
  private readonly owners: number[] = [];
  private readonly gated: boolean[];

  constructor(
    private readonly nominal: readonly Domain[],
    private readonly variation: Variation,
    private readonly silicon: Silicon,
    private readonly combine: (domain: Domain) => Domain,
  ) {
    this.sharers = nominal.map(({ cores }) => cores);
    nominal.forEach(({ cores }, domain) => cores.forEach((core) => (this.owners[core] = domain)));
    this.gated = silicon.cores.map(() => false);
  }

  alone(core: number): readonly Level[] {
    return this.pacedBy(this.owners[core], [core]);
  }

  of(domain: number): readonly Level[] {
    const on = this.sharers[domain].filter((core) => !this.gated[core]);
    return this.pacedBy(domain, on.length > 0 ? on : this.sharers[domain]);
  }

  tie(group: readonly number[]): void {
    const domains = this.domainsOf(group);
    for (const domain of domains)
      this.sharers[domain] = domains.flatMap((each) => this.nominal[each].cores);
  }

  /** The domains whose levels may differ, now that a core's state has changed. */
  affectedBy(core: number): readonly number[] | undefined {
    const isGated = this.silicon.cores[core].mode === 'gated';
    if (isGated === this.gated[core]) return undefined;
    this.gated[core] = isGated;
    return this.domainsOf(this.sharers[this.owners[core]]);
  }

  private domainsOf(cores: readonly number[]): number[] {
    return [...new Set(cores.map((core) => this.owners[core]))];
  }

  private pacedBy(domain: number, cores: readonly number[]): readonly Level[] {
    return this.combine(onDie({ cores, levels: this.nominal[domain].levels }, this.variation))
      .levels;
  }
}
