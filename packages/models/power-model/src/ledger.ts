import { isLeakage, type Account, type AccountInfo, type Ledger } from '@wattloom/contracts';
import type { Clock } from '@wattloom/kernel';
import { Books } from './books.js';

/** The part of the chip that a component belongs to: `cache` for `cache.leakage`. */
export const partOf = (component: string): string => component.split('.', 1)[0];

/** The chip's accounts, by component and by tile. */
export class EnergyLedger implements Ledger {
  readonly accounts: AccountInfo[] = [];
  readonly books: Books;
  /** Hears of each account that is opened. */
  opened: ((info: AccountInfo) => void) | undefined = undefined;
  private readonly stopping: number[] = [];
  private readonly tiles: { factor: number; leaks: number[] }[] = [];

  constructor(sim: Clock) {
    this.books = new Books(sim);
  }

  open(info: AccountInfo): Account {
    const entry = this.books.open(info.component);
    this.accounts.push(info);
    if (info.stopsWithCores) this.stopping.push(entry.index);
    if (info.tile !== undefined && isLeakage(info.component)) {
      const { factor, leaks } = this.tile(info.tile);
      this.books.setFactor(entry.index, factor);
      leaks.push(entry.index);
    }
    this.opened?.(info);
    return entry;
  }

  /** From now on, everything on a tile leaks this many times what its model says. */
  scaleLeakage(tile: number, factor: number): void {
    const state = this.tile(tile);
    state.factor = factor;
    for (const account of state.leaks) this.books.setFactor(account, factor);
  }

  energyOf(account: number): number {
    if (!(account >= 0 && account < this.accounts.length))
      throw new RangeError(`there is no account ${account}`);
    return this.books.energy(account);
  }

  energies(): Float64Array {
    return this.books.energies();
  }

  total(): number {
    return this.books.total();
  }

  /** The watts drawn now, without single events. */
  power(): number {
    let watts = 0;
    for (let account = 0; account < this.accounts.length; account++)
      watts += this.books.power(account);
    return watts;
  }

  /** The part of those that stops with the cores, in the accounts that say so. */
  stoppable(): number {
    let watts = 0;
    for (const account of this.stopping) watts += this.books.power(account);
    return watts;
  }

  /** A function that gives the joules of the components that pass a test, also of those opened later. */
  totalOf(counts: (component: string) => boolean): () => number {
    const chosen: number[] = [];
    let seen = 0;
    return () => {
      for (; seen < this.accounts.length; seen++)
        if (counts(this.accounts[seen].component)) chosen.push(seen);
      return this.books.total(chosen);
    };
  }

  /** The watts drawn now by each part of the chip, in the accounts from `first` on. */
  powerByPart(first: number): Map<string, number> {
    const sums = new Map<string, number>();
    for (let account = first; account < this.accounts.length; account++) {
      const part = partOf(this.accounts[account].component);
      sums.set(part, (sums.get(part) ?? 0) + this.books.power(account));
    }
    return sums;
  }

  /** Joules since time 0 by component. */
  byComponent(): Map<string, number> {
    const sums = new Map<string, number>();
    this.accounts.forEach(({ component }, account) =>
      sums.set(component, (sums.get(component) ?? 0) + this.books.energy(account)),
    );
    return sums;
  }

  private tile(tile: number): { factor: number; leaks: number[] } {
    return (this.tiles[tile] ??= { factor: 1, leaks: [] });
  }
}
