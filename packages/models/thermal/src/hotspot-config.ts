import { splitStack, type HotSpotConfig, type Stack } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';
import { MAPPINGS, MOST_CELLS_A_SIDE, type Mapping } from './options.js';
import { DEFAULT_PACKAGE, type Layer, type ThermalPackage } from './package.js';

/** Each is read, and checked, only if no option overrides it. */
interface GridSettings {
  cells(key: 'grid_rows' | 'grid_cols'): number;
  mapping(): Mapping;
  materials(): boolean;
  stack(): Stack | undefined;
}

export interface Configured {
  /** Present if the grid model runs. */
  readonly grid: GridSettings | undefined;
  readonly package: ThermalPackage;
  readonly ambient: number;
  readonly initial: number;
  /** Seconds for one row of a power trace. */
  readonly interval: number;
  /** Of the settings that have no effect here. */
  readonly warnings: readonly string[];
}

/** Settings that switch on what is not modelled, with the values that leave it off. */
const SWITCHES: readonly (readonly [RegExp, RegExp])[] = [
  [/^(model_secondary|leakage_used|package_model_used|dtm_used|use_microfluidic_cooling)$/, /^0$/],
  [/^(init_file|materials_file|material_\w+)$/, /^\(null\)$/],
  [/^model_type$/, /^(block|grid)$/i],
];

/** Those that only the grid model follows. */
const GRID_SWITCHES: typeof SWITCHES = [
  [/^grid_layer_file$/, /^\(null\)$/],
  [/^detailed_3d$/, /^off$/i],
];

/** Those that matter only behind one of the switches, to the floorplanner or to HotSpot's output. */
const HARMLESS =
  /^(\w+_(sec|metal|c4|sub|solder|pcb|file)|grid_\w+|thermal_threshold|base_proc_freq|leakage_mode|pump\w+|inlet_temperature|(coolant|wall)_material|htc|wrap_l2|l2_label|model_rim|rim_thickness|compact_ratio|n_orients|p0|davg|kmoves|rcool|rreject|nmax|lambda[atw])$/;

function gridSettings(file: HotSpotConfig): GridSettings {
  const { settings, stack } = splitStack(file);
  const refusal = (key: string, wanted: string) =>
    new InputError(`-${key} must be ${wanted}, not "${settings[key]}".`, ['config']);
  function choice<T extends string>(key: string, choices: readonly T[], fallback: T): T {
    const found = choices.find((each) => each === (settings[key] ?? fallback).toLowerCase());
    if (!found) throw refusal(key, `one of ${choices.join(', ')}`);
    return found;
  }
  return {
    cells(key) {
      const count = Number(settings[key] ?? 64);
      if (Number.isInteger(count) && count >= 1 && count <= MOST_CELLS_A_SIDE) return count;
      throw refusal(key, `a whole number from 1 to ${MOST_CELLS_A_SIDE}`);
    },
    mapping: () => choice('grid_map_mode', MAPPINGS, 'center'),
    materials: () => choice('detailed_3d', ['on', 'off'], 'off') === 'on',
    stack() {
      const { grid_layer_file: name = '(null)' } = settings;
      if (name === '(null)') return undefined;
      if (stack && 'layers' in stack) return stack;
      throw new InputError(
        `-grid_layer_file: ${stack?.fault ?? `${name} was not read with the configuration. Give it as "layers".`}`,
        ['config'],
      );
    },
  };
}

/** A setting that the file lacks has HotSpot's own default. `model` overrides its model_type. */
export function configured(file: HotSpotConfig, model: 'block' | 'grid' | undefined): Configured {
  const config = splitStack(file).settings;
  const isGrid = (model ?? config.model_type?.toLowerCase()) === 'grid';
  const used = new Set(['block_omit_lateral', 'detailed_3d']);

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
      lateral: isGrid || Number(config.block_omit_lateral ?? 0) === 0,
    },
    ambient: number('ambient', 318.15),
    initial: number('init_temp', 333.15),
    interval: number('sampling_intvl', 3.333e-6),
  };
  const warnings = Object.entries(config).flatMap(([key, value]) => {
    const [off, offInGrid] = [SWITCHES, GRID_SWITCHES].map((switches) =>
      switches.find(([name]) => name.test(key))?.[1].test(value),
    );
    if (offInGrid === false && !isGrid)
      return `"-${key} ${value}" is left out, since only "model: grid" follows it.`;
    const isKnown = off ?? (used.has(key) || HARMLESS.test(key));
    return isKnown ? [] : `"-${key} ${value}" is not modelled, and is left out.`;
  });
  return { ...result, warnings, grid: isGrid ? gridSettings(file) : undefined };
}
