import type { RouterLevel, Variation } from '@wattloom/contracts';
import { InputError, square } from '@wattloom/kernel';
import type { Options } from './options.js';

export interface MeshLevel extends RouterLevel {
  /** The clock of a router without variation. */
  readonly nominal: number;
  /** Joules for each flit. */
  readonly routerEnergy: number;
  readonly linkEnergy: number;
}

const DEFAULTS = { routerEnergy: 20e-12, linkEnergy: 10e-12, leakage: 0.02 };

function pointsOf({ frequency, voltage, levels }: Options, variation: Variation | undefined) {
  const single = frequency !== undefined || voltage !== undefined;
  if (levels && single)
    throw new InputError('give either these, or one frequency and voltage.', ['levels']);
  if (levels) return levels.toSorted((a, b) => a.frequency - b.frequency);
  const sheet = variation?.dataSheet?.router ?? [{ frequency: 1e9, voltage: 1 }];
  if (!single) return sheet;
  const like = sheet.find((point) => point.voltage === voltage) ?? sheet[sheet.length - 1];
  return [{ frequency: frequency ?? like.frequency, voltage: voltage ?? like.voltage }];
}

/** The mesh's operating points on the die at hand. Energy and leakage follow V². */
export function levelsOf(
  options: Options,
  tiles: number,
  variation: Variation | undefined,
): MeshLevel[] {
  const sites = Array.from({ length: tiles }, (_, tile) => variation?.router(tile));
  return pointsOf(options, variation).map(({ frequency, voltage }) => {
    const gap = (point: { voltage: number }) => Math.abs(point.voltage - voltage);
    const rated = variation?.dataSheet?.router.toSorted((a, b) => gap(a) - gap(b)).at(0);
    const atOneVolt = rated
      ? {
          routerEnergy: rated.dynamic / rated.frequency / options.ratedLoad / square(rated.voltage),
          linkEnergy: 0,
          leakage: rated.leakage / square(rated.voltage),
        }
      : DEFAULTS;
    const [routerEnergy, linkEnergy, leakage] = (
      ['routerEnergy', 'linkEnergy', 'leakage'] as const
    ).map((name) => (options[name] ?? atOneVolt[name]) * square(voltage));
    return {
      voltage,
      nominal: frequency,
      routerEnergy,
      linkEnergy,
      joulesPerCycle: options.ratedLoad * (routerEnergy + linkEnergy),
      frequency: sites.map((site) => frequency * (site?.speed(voltage) ?? 1)),
      leakage: sites.map((site) => leakage * (site?.leakage(voltage) ?? 1)),
    };
  });
}
