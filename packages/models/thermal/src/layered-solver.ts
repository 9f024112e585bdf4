import type { Footprint } from './cells.js';
import type { Mapping } from './options.js';
import type { Stepper } from './solver/stepper.js';

/** A layer that draws power, with its blocks in the order of the temperatures. */
export interface Port {
  readonly layer: number;
  readonly footprints: readonly Footprint[];
}

/** What stays the same from run to run. */
export interface Layered {
  readonly stepper: Stepper;
  readonly ports: readonly Port[];
  readonly mapping: Mapping;
}

function sensedOf(rises: Float64Array, sites: readonly number[], mapping: Mapping): number {
  let value = rises[sites[0]];
  for (let index = 1; index < sites.length; index++) {
    const rise = rises[sites[index]];
    if (mapping === 'max') value = Math.max(value, rise);
    else if (mapping === 'min') value = Math.min(value, rise);
    else value += rise;
  }
  return mapping === 'max' || mapping === 'min' ? value : value / sites.length;
}

/** The temperatures of blocks on layers of sites. It does what `HeatSolver` does, for networks of any size. */
export class LayeredSolver {
  /** Of the blocks, in kelvin. They change in place. */
  readonly temperatures: Float64Array;
  /** Of any site in the layers that draw power. */
  hottestSite: number;
  private readonly state: Float64Array;
  private readonly watts: Float64Array;
  private readonly sites: Float64Array;

  /** Every node starts at `initial`. */
  constructor(
    private readonly network: Layered,
    private readonly ambient: number,
    initial = ambient,
  ) {
    const { system } = network.stepper;
    const blocks = network.ports.reduce((sum, { footprints }) => sum + footprints.length, 0);
    this.temperatures = new Float64Array(blocks).fill(initial);
    this.hottestSite = initial;
    this.state = system.uniform.map((size) => size * (initial - ambient));
    this.watts = new Float64Array(this.state.length);
    this.sites = new Float64Array(system.sites);
  }

  /** Lets `seconds` pass with these watts in the blocks. Infinity gives the steady state. */
  advance(watts: Float64Array, seconds: number): Float64Array {
    this.load(watts);
    this.network.stepper.advance(this.state, this.watts, seconds);
    this.sense();
    return this.temperatures;
  }

  /** Where these watts would lead in the end. It changes nothing. */
  steady(watts: Float64Array): Float64Array {
    return new LayeredSolver(this.network, this.ambient).advance(watts, Infinity);
  }

  /** The kelvin of each site of a layer. */
  sitesOf(layer: number): Float64Array {
    this.network.stepper.system.read(layer, this.state, this.sites);
    return this.sites.map((rise) => this.ambient + rise);
  }

  private load(watts: Float64Array): void {
    const { sites, network } = this;
    let block = 0;
    for (const { layer, footprints } of network.ports) {
      sites.fill(0);
      for (let own = 0; own < footprints.length; own++, block++) {
        const { heated, shares } = footprints[own];
        for (let at = 0; at < heated.length; at++) sites[heated[at]] += watts[block] * shares[at];
      }
      network.stepper.system.load(layer, sites, this.watts);
    }
  }

  private sense(): void {
    const { sites, network, temperatures, ambient } = this;
    let [block, hottest] = [0, -Infinity];
    for (const { layer, footprints } of network.ports) {
      network.stepper.system.read(layer, this.state, sites);
      for (let site = 0; site < sites.length; site++)
        if (sites[site] > hottest) hottest = sites[site];
      for (let own = 0; own < footprints.length; own++)
        temperatures[block++] = ambient + sensedOf(sites, footprints[own].sensed, network.mapping);
    }
    this.hottestSite = ambient + hottest;
  }
}
