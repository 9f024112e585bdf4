import type { Account, Ledger } from '@wattloom/contracts';
import { toSeconds, type Time } from '@wattloom/kernel';
import type { Geometry } from './geometry.js';
import type { Layout } from './layout.js';
import type { Options } from './options.js';

/** The paper's c: 0.24 W for a bank of 64 KiB. */
const WATTS_PER_BYTE = 0.24 / 2 ** 16;

/** The cache's energy, which also goes into the ledger, tile by tile, where there is one. */
export class BankEnergy {
  readonly bankPower: number;
  active = 0;
  private dynamic = 0;
  private bankSeconds = 0;
  private since: Time = 0;
  /** For sums by tile. It is zero between calls. */
  private readonly byTile: Float64Array;
  private readonly accounts: readonly { leakage: Account; dynamic: Account }[];

  constructor(
    private readonly geometry: Geometry,
    private readonly options: Options,
    ledger: Ledger | undefined,
  ) {
    this.bankPower = options.bankPower ?? (WATTS_PER_BYTE * options.size) / geometry.banks;
    const length = geometry.tileOf.reduce((a, b) => Math.max(a, b)) + 1;
    this.byTile = new Float64Array(length);
    this.accounts = ledger
      ? Array.from({ length }, (_, tile) => ({
          leakage: ledger.open({ component: 'cache.leakage', tile }),
          dynamic: ledger.open({ component: 'cache.dynamic', tile }),
        }))
      : [];
  }

  /** The integral of the powered banks over time. */
  poweredUntil(now: Time): number {
    return this.bankSeconds + this.active * toSeconds(now - this.since);
  }

  /** The joules until now, with the leakage that heat has added. */
  total(now: Time): number {
    if (this.accounts.length === 0) return this.joulesUntil(now);
    return this.accounts.reduce((sum, { leakage }) => sum + leakage.energy, this.dynamic);
  }

  /** At the nominal temperature. */
  joulesUntil(now: Time): number {
    return this.dynamic + this.bankPower * this.poweredUntil(now);
  }

  rearrange({ partitions }: Layout, now: Time): void {
    [this.bankSeconds, this.since] = [this.poweredUntil(now), now];
    const { accounts, byTile, geometry } = this;
    this.active = 0;
    for (const { banks } of partitions) {
      this.active += banks.length;
      for (const bank of banks) byTile[geometry.tileOf[bank]]++;
    }
    accounts.forEach(({ leakage }, tile) => leakage.setPower(byTile[tile] * this.bankPower));
    byTile.fill(0);
  }

  /** Books so many reads and writes of each bank. */
  use(counts: Float64Array): void {
    const { accounts, byTile } = this;
    const [{ tileOf }, { accessEnergy }] = [this.geometry, this.options];
    for (let bank = 0; bank < counts.length; bank++) byTile[tileOf[bank]] += counts[bank];
    for (let tile = 0; tile < byTile.length; tile++) {
      if (byTile[tile] === 0) continue;
      const joules = byTile[tile] * accessEnergy;
      byTile[tile] = 0;
      this.dynamic += joules;
      if (accounts.length > 0) accounts[tile].dynamic.add(joules);
    }
  }
}
