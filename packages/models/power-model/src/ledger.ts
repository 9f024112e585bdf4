import type { Account, AccountInfo, Ledger } from '@wattloom/contracts';
import { toSeconds, type Clock, type Time } from '@wattloom/kernel';

class Entry implements Account {
  private joules = 0;
  private watts = 0;
  private since: Time = 0;

  constructor(
    private readonly sim: Clock,
    private readonly component: string,
  ) {}

  get energy(): number {
    return this.joules + this.watts * toSeconds(this.sim.now - this.since);
  }

  setPower(watts: number): void {
    if (watts === this.watts) return;
    if (!(watts >= 0 && watts < Infinity))
      throw new RangeError(`${this.component} cannot draw ${watts} W`);
    this.joules = this.energy;
    this.since = this.sim.now;
    this.watts = watts;
  }

  add(joules: number): void {
    if (!(joules >= 0 && joules < Infinity))
      throw new RangeError(`${this.component} cannot book ${joules} J`);
    this.joules += joules;
  }
}

export class EnergyLedger implements Ledger {
  readonly accounts: AccountInfo[] = [];
  private readonly entries: Entry[] = [];

  constructor(private readonly sim: Clock) {}

  open(info: AccountInfo): Account {
    const entry = new Entry(this.sim, info.component);
    this.accounts.push(info);
    this.entries.push(entry);
    return entry;
  }

  energyOf(account: number): number {
    return this.entries[account].energy;
  }

  total(): number {
    let joules = 0;
    for (const entry of this.entries) joules += entry.energy;
    return joules;
  }

  /** Joules since time 0 by component. */
  byComponent(): Map<string, number> {
    const sums = new Map<string, number>();
    this.accounts.forEach(({ component }, account) =>
      sums.set(component, (sums.get(component) ?? 0) + this.energyOf(account)),
    );
    return sums;
  }
}
