import { CoreChanged, type AccountInfo, type Ledger } from '@wattloom/contracts';
import type { Bus } from '@wattloom/kernel';
import { addOver, type Region, type Regions } from './regions.js';
import type { UnitSplit } from './units.js';

/** Where one account's energy goes. */
export interface Route {
  readonly account: number;
  /** For a core with units. */
  readonly follows?: { readonly core: number; readonly kind: keyof UnitSplit };
  region: Region;
  /** The joules that have gone there. */
  booked: number;
}

/** Spreads the ledger's energy over the blocks. */
export class LedgerSource {
  /** Of each account. */
  readonly routes: Route[] = [];
  private readonly byCore: Route[][] = [];
  private readonly joules: Float64Array;
  private readonly watts: Float64Array;

  constructor(
    private readonly regions: Regions,
    readonly fixed: Float64Array,
    private readonly ledger: Ledger,
    bus: Bus,
  ) {
    this.joules = new Float64Array(fixed.length);
    this.watts = new Float64Array(fixed.length);
    this.addRoutes();
    if (this.byCore.length > 0)
      bus.listen(CoreChanged, (core) => this.byCore[core]?.forEach((own) => this.follow(own)));
  }

  /** Each block's mean watts over the step of `seconds` that has just ended, in an array that it reuses. */
  read(seconds: number): Float64Array {
    const { routes, joules, watts, fixed } = this;
    this.addRoutes();
    const totals =
      this.ledger.energies?.() ?? routes.map(({ account }) => this.ledger.energyOf(account));
    for (let account = 0; account < routes.length; account++)
      this.book(routes[account], totals[account]);
    for (let block = 0; block < watts.length; block++)
      watts[block] = fixed[block] + joules[block] / seconds;
    joules.fill(0);
    return watts;
  }

  private book(route: Route, total: number): void {
    if (total === route.booked) return;
    if (route.follows && route.region === this.regions.tiles[route.follows.core])
      this.regions.warnUnknown();
    addOver(this.joules, route.region, total - route.booked);
    route.booked = total;
  }

  /** What a core has drawn so far goes by its old shares. */
  private follow(route: Route): void {
    const region = route.follows && this.regions.ofCore(route.follows.core, route.follows.kind);
    if (!region || region === route.region) return;
    this.book(route, this.ledger.energyOf(route.account));
    route.region = region;
  }

  private addRoutes(): void {
    const { routes, ledger, byCore } = this;
    for (let account = routes.length; account < ledger.accounts.length; account++) {
      const route = { account, booked: 0, ...this.placeOf(ledger.accounts[account]) };
      routes.push(route);
      if (route.follows) (byCore[route.follows.core] ??= []).push(route);
    }
  }

  private placeOf({ component, tile, isOffChip }: AccountInfo): Pick<Route, 'region' | 'follows'> {
    const { regions } = this;
    const [part] = component.split('.');
    if (tile === undefined)
      return { region: regions.ofPart(part, tile) ?? (isOffChip ? [] : regions.rest) };
    if (tile >= regions.tiles.length)
      throw new RangeError(
        `${component} books energy on tile ${tile}, but there are ${regions.tiles.length} tiles`,
      );
    if (part !== 'cores' || component === 'cores.regulator' || regions.tiles[tile].length === 1)
      return { region: regions.ofPart(part, tile) ?? regions.tiles[tile] };
    const kind = /\.(leakage|idle)$/.test(component) ? 'leakage' : 'dynamic';
    return { region: regions.ofCore(tile, kind), follows: { core: tile, kind } };
  }
}
