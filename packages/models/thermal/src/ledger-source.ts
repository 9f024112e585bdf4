import { isLeakage, type AccountInfo, type Ledger, type UnitSplit } from '@wattloom/contracts';
import { addOver, type Region, type Regions } from './regions.js';

/** Accounts that heat the same blocks. */
export interface Route {
  readonly tile: number | undefined;
  /** For a core with units: which of its shares this follows. */
  readonly follows?: keyof UnitSplit;
  region: Region;
  /** In the last step. */
  watts: number;
}

/** Spreads the ledger's energy over the blocks. */
export class LedgerSource {
  /** Of each account. */
  readonly routes: Route[] = [];
  private readonly distinct: Route[] = [];
  private readonly byKey = new Map<string, Route>();
  private readonly booked: number[] = [];
  private readonly watts: Float64Array;

  constructor(
    private readonly regions: Regions,
    private readonly fixed: Float64Array,
    private readonly ledger: Ledger,
  ) {
    this.watts = new Float64Array(fixed.length);
  }

  /** Each block's mean watts over the step of `seconds` that has just ended, in an array that it reuses. */
  read(seconds: number): Float64Array {
    const { ledger, booked, routes, distinct, regions, watts } = this;
    while (routes.length < ledger.accounts.length) {
      routes.push(this.routeOf(ledger.accounts[routes.length]));
      booked.push(0);
    }
    for (const route of distinct) route.watts = 0;
    for (let account = 0; account < routes.length; account++) {
      const joules = ledger.energyOf(account);
      routes[account].watts += (joules - booked[account]) / seconds;
      booked[account] = joules;
    }
    watts.set(this.fixed);
    for (const route of distinct) {
      if (route.follows && route.tile !== undefined) {
        const known = regions.ofCore(route.tile);
        if (known) route.region = known[route.follows];
        else if (route.watts > 0) regions.warnUnknown(route.tile);
      }
      addOver(watts, route.region, route.watts);
    }
    return watts;
  }

  private routeOf({ component, tile }: AccountInfo): Route {
    const { regions } = this;
    if (tile !== undefined && tile >= regions.tiles.length)
      throw new RangeError(
        `${component} books energy on tile ${tile}, but there are ${regions.tiles.length} tiles`,
      );
    const [part] = component.split('.');
    const evenly = tile === undefined ? regions.rest : regions.tiles[tile];
    if (part === 'cores' && tile !== undefined) {
      const follows = isLeakage(component) ? 'leakage' : 'dynamic';
      if (regions.hasSplit(tile))
        return this.shared(`${tile}.${follows}`, { tile, follows, region: evenly, watts: 0 });
      regions.warnUnknown(tile);
    }
    const region = regions.ofPart(part, tile);
    return this.shared(`${tile} ${region ? part : ''}`, {
      tile,
      region: region ?? evenly,
      watts: 0,
    });
  }

  private shared(key: string, route: Route): Route {
    const known = this.byKey.get(key);
    if (known) return known;
    this.byKey.set(key, route);
    this.distinct.push(route);
    return route;
  }
}
