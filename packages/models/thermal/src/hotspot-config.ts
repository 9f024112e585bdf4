import type { HotSpotConfig } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';
import { DEFAULT_PACKAGE, type Layer, type ThermalPackage } from './package.js';

export interface Configured {
  readonly package: ThermalPackage;
  readonly ambient: number;
  readonly initial: number;
  /** Seconds for one row of a power trace. */
  readonly interval: number;
  /** The settings that would change HotSpot's result, but not ours. */
  readonly ignored: readonly string[];
}

/** Settings that switch on what is not modelled, with the values that leave it off. */
const SWITCHES: readonly (readonly [RegExp, RegExp])[] = [
  [/^(model_secondary|leakage_used|package_model_used|dtm_used|use_microfluidic_cooling)$/, /^0$/],
  [/^(init_file|grid_layer_file|materials_file|material_\w+)$/, /^\(null\)$/],
  [/^model_type$/, /^block$/i],
  [/^detailed_3d$/, /^off$/i],
];

/** Those that matter only behind one of the switches, to the floorplanner or to HotSpot's output. */
const HARMLESS =
  /^(\w+_(sec|metal|c4|sub|solder|pcb|file)|grid_\w+|thermal_threshold|base_proc_freq|leakage_mode|pump\w+|inlet_temperature|(coolant|wall)_material|htc|wrap_l2|l2_label|model_rim|rim_thickness|compact_ratio|n_orients|p0|davg|kmoves|rcool|rreject|nmax|lambda[atw])$/;

/** A setting that the file lacks has HotSpot's own default. */
export function configured(config: HotSpotConfig): Configured {
  const used = new Set(['block_omit_lateral']);

  function number(key: string, fallback: number): number {
    used.add(key);
    const value = Object.hasOwn(config, key) ? Number(config[key]) : fallback;
    if (value < Infinity && (value > 0 || (value === 0 && key.endsWith('_convec')))) return value;
    throw new InputError(`-${key} must be a number above zero, not "${config[key]}".`, ['config']);
  }

  const layer = (name: string, { thickness, conductivity, heatCapacity }: Layer) => ({
    thickness: number(`t_${name}`, thickness),
    conductivity: number(`k_${name}`, conductivity),
    heatCapacity: number(`p_${name}`, heatCapacity),
  });
  const { die, spreader, sink, convection } = DEFAULT_PACKAGE;
  const result = {
    package: {
      die: layer('chip', die),
      interface: layer('interface', DEFAULT_PACKAGE.interface),
      spreader: { ...layer('spreader', spreader), side: number('s_spreader', spreader.side) },
      sink: { ...layer('sink', sink), side: number('s_sink', sink.side) },
      convection: {
        resistance: number('r_convec', convection.resistance),
        capacitance: number('c_convec', convection.capacitance),
      },
      lateral: Number(config.block_omit_lateral ?? 0) === 0,
    },
    ambient: number('ambient', 318.15),
    initial: number('init_temp', 333.15),
    interval: number('sampling_intvl', 3.333e-6),
  };
  const ignored = Object.entries(config).filter(([key, value]) => {
    const off = SWITCHES.find(([name]) => name.test(key))?.[1];
    return off ? !off.test(value) : !used.has(key) && !HARMLESS.test(key);
  });
  return { ...result, ignored: ignored.map(([key, value]) => `-${key} ${value}`) };
}
