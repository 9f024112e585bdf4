/** One material between the transistors and the air, in SI units. */
export interface Layer {
  readonly thickness: number;
  readonly conductivity: number;
  /** For each cubic metre. */
  readonly heatCapacity: number;
}

export interface ThermalPackage {
  readonly die: Layer;
  readonly interface: Layer;
  /** These two are squares, centred on the die. */
  readonly spreader: Layer & { readonly side: number };
  readonly sink: Layer & { readonly side: number };
  /** Of the whole sink to the air, in K/W and J/K. */
  readonly convection: { readonly resistance: number; readonly capacitance: number };
  /** Whether heat flows sideways within the die. */
  readonly lateral: boolean;
}

/** HotSpot's built-in values. */
export const DEFAULT_PACKAGE: ThermalPackage = {
  die: { thickness: 150e-6, conductivity: 100, heatCapacity: 1.75e6 },
  interface: { thickness: 20e-6, conductivity: 4, heatCapacity: 4e6 },
  spreader: { thickness: 1e-3, conductivity: 400, heatCapacity: 3.55e6, side: 0.03 },
  sink: { thickness: 6.9e-3, conductivity: 400, heatCapacity: 3.55e6, side: 0.06 },
  convection: { resistance: 0.1, capacitance: 140.4 },
  lateral: true,
};
