import type { Account } from '@wattloom/contracts';
import { SECOND, type Clock } from '@wattloom/kernel';

/** Hears of every booking: joules of single events, and the change in the power drawn. */
export type Listener = (joules: number, watts: number) => void;

/** The columns of an account's row: its joules until `Since`, its watts from then on, and what heat multiplies those by. */
const enum At {
  Joules,
  Watts,
  Since,
  Factor,
  Width,
}

/** The energy and the power of numbered accounts, in one array, since they change at each change of a core. */
export class Books {
  listener: Listener | undefined = undefined;
  /** The watts for `setPowers`. V8 would allocate each fraction that is passed to a function. */
  readonly next = new Float64Array(3);
  private readonly names: string[] = [];
  private joules = new Float64Array(0);
  private rows = new Float64Array(64 * At.Width);

  constructor(private readonly sim: Clock) {}

  /** Accounts are numbered from 0, in the order of these calls. */
  open(name: string): Entry {
    const account = this.names.push(name) - 1;
    if (account * At.Width === this.rows.length) {
      const rows = new Float64Array(2 * this.rows.length);
      rows.set(this.rows);
      this.rows = rows;
    }
    this.rows[account * At.Width + At.Factor] = 1;
    return new Entry(this, account);
  }

  /** The accounts from `first` on draw the first `count` values of `next`. */
  setPowers(first: number, count: number, now = this.sim.now): void {
    const { rows, next, listener } = this;
    for (let at = 0, row = first * At.Width; at < count; at++, row += At.Width) {
      const [watts, before] = [next[at], rows[row + At.Watts]];
      if (watts === before) continue;
      if (!(watts >= 0 && watts < Infinity)) this.refuse(first + at, `draw ${next[at]} W`);
      const factor = rows[row + At.Factor];
      rows[row + At.Joules] += before * factor * ((now - rows[row + At.Since]) / SECOND);
      rows[row + At.Since] = now;
      listener?.(0, (watts - before) * factor);
      rows[row + At.Watts] = watts;
    }
  }

  setFactor(account: number, factor: number): void {
    const [rows, row] = [this.rows, account * At.Width];
    const { now } = this.sim;
    rows[row + At.Joules] = energyAt(rows, row, now);
    rows[row + At.Since] = now;
    this.listener?.(0, rows[row + At.Watts] * (factor - rows[row + At.Factor]));
    rows[row + At.Factor] = factor;
  }

  add(account: number, joules: number): void {
    if (!(joules >= 0 && joules < Infinity)) this.refuse(account, `book ${joules} J`);
    const [rows, row] = [this.rows, account * At.Width];
    rows[row + At.Joules] += joules * rows[row + At.Factor];
    this.listener?.(joules * rows[row + At.Factor], 0);
  }

  power(account: number): number {
    return this.rows[account * At.Width + At.Watts] * this.rows[account * At.Width + At.Factor];
  }

  energy(account: number): number {
    return energyAt(this.rows, account * At.Width, this.sim.now);
  }

  /** Each account's joules, in an array that is reused. */
  energies(): Float64Array {
    if (this.joules.length !== this.names.length) this.joules = new Float64Array(this.names.length);
    const [rows, joules, now] = [this.rows, this.joules, this.sim.now];
    for (let account = 0; account < joules.length; account++)
      joules[account] = energyAt(rows, account * At.Width, now);
    return joules;
  }

  /** The joules of some accounts, or of all. */
  total(accounts?: readonly number[]): number {
    const [rows, now] = [this.rows, this.sim.now];
    const count = (accounts ?? this.names).length;
    let joules = 0;
    for (let at = 0; at < count; at++)
      joules += energyAt(rows, (accounts ? accounts[at] : at) * At.Width, now);
    return joules;
  }

  private refuse(account: number, what: string): never {
    throw new RangeError(`${this.names[account]} cannot ${what}`);
  }
}

const energyAt = (rows: Float64Array, row: number, now: number) =>
  rows[row + At.Joules] +
  rows[row + At.Watts] * rows[row + At.Factor] * ((now - rows[row + At.Since]) / SECOND);

/** One account of the books. */
export class Entry implements Account {
  constructor(
    private readonly books: Books,
    readonly index: number,
  ) {}

  get power(): number {
    return this.books.power(this.index);
  }

  get energy(): number {
    return this.books.energy(this.index);
  }

  setPower(watts: number): void {
    this.books.next[0] = watts;
    this.books.setPowers(this.index, 1);
  }

  add(joules: number): void {
    this.books.add(this.index, joules);
  }
}
