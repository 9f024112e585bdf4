import { FloorplanFile, HotSpotConfigFile, LayerFile, PowerTraceFile } from '@wattloom/contracts';
import {
  duration,
  input,
  parsed,
  parseQuantity,
  quantity,
  share,
  z,
  InputError,
} from '@wattloom/kernel';

const layer = z.object({
  thickness: quantity('m').optional().describe('Its thickness'),
  conductivity: z.number().positive().optional().describe('In W/(m K)'),
  heatCapacity: z.number().positive().optional().describe('In J/(m³ K)'),
});
const plate = layer.extend({ side: quantity('m').optional().describe('The side of its square') });

const start = parsed((value): 'steady' | { kelvin: number } | { watts: number } => {
  if (value === 'steady') return value;
  const isPower = /w\s*$/i.test(String(value));
  const amount = parseQuantity(value, isPower ? 'W' : 'K');
  if (amount <= 0) throw new InputError('must be more than zero');
  return isPower ? { watts: amount } : { kelvin: amount };
});

export const MAPPINGS = ['avg', 'min', 'max', 'center'] as const;
export type Mapping = (typeof MAPPINGS)[number];
export const MOST_CELLS_A_SIDE = 1024;

const cells = z.number().int().min(1).max(MOST_CELLS_A_SIDE).optional();
const grid = z.object({
  rows: cells.describe('Of cells. Defaults to grid_rows, or to about 64'),
  columns: cells.describe('Of cells. Defaults to grid_cols, or to about 64'),
  mapping: z
    .enum(MAPPINGS)
    .optional()
    .describe(
      "How a block's temperature follows from its cells. Defaults to grid_map_mode, or without a configuration to avg",
    ),
  materials: z
    .boolean()
    .optional()
    .describe(
      'Whether blocks have the materials that their floorplan gives. Defaults to detailed_3D, or without a configuration to true',
    ),
  interval: duration()
    .optional()
    .describe(
      'How often a trace takes every cell, besides the first and the last step. Defaults to ten steps',
    ),
});

const unit = z.object({
  area: share(undefined, { zero: false }).optional().describe('Its share of a generated tile'),
  power: share()
    .optional()
    .describe("Its share of the core's power. Defaults to what the workload says"),
  leakage: share()
    .optional()
    .describe("Its share of the core's leakage. Defaults to that of its power"),
  holds: z
    .enum(['cache', 'network'])
    .optional()
    .describe('The part of the tile, other than its core, whose power heats this unit'),
});

const stacked = layer.extend({
  kind: z.enum(['cache', 'dram']).describe("Whether the cache's power heats it, or the memory's"),
  count: z.number().int().min(1).max(32).default(1).describe('Of such dies'),
  power: quantity('W', undefined, { zero: true })
    .optional()
    .describe(
      "What each of them draws besides. It heats the chip, but is no part of the chip's energy or budget",
    ),
  side: z
    .enum(['sink', 'board'])
    .default('sink')
    .describe('Whether it lies between the cores and the sink, or on the far side of the cores'),
  bond: layer.optional().describe('What joins it to the die before it'),
});

export const options = z.object({
  floorplan: input(FloorplanFile)
    .optional()
    .describe("A HotSpot floorplan. Defaults to a grid of the chip's tiles"),
  config: input(HotSpotConfigFile)
    .optional()
    .describe('A HotSpot configuration. The options here override it'),
  powerTrace: input(PowerTraceFile)
    .optional()
    .describe("A HotSpot power trace, in place of the chip's own power. The run ends with it"),
  model: z
    .enum(['block', 'grid'])
    .optional()
    .describe(
      'Defaults to grid if grid, layers or stack is given, and otherwise to model_type, or block',
    ),
  grid: grid.optional().describe('The cells of the grid model'),
  layers: input(LayerFile)
    .optional()
    .describe('A HotSpot layer file, in place of a floorplan. Defaults to grid_layer_file'),
  stack: z.array(stacked).default([]).describe('Dies on top of the cores, from the nearest on'),
  units: z
    .record(z.string(), unit)
    .default({})
    .describe('The parts of each tile, by names such as FPU for a block C_3_FPU'),
  tiles: z
    .array(z.array(z.string()).min(1))
    .optional()
    .describe("The floorplan's blocks of each tile. Defaults to what their names or places say"),
  tileSize: quantity('m', '3 mm').describe('The side of a tile, without a floorplan'),
  step: duration()
    .optional()
    .describe(
      "How long power is taken as constant. Defaults to a power trace's sampling_intvl, and otherwise to 1 ms, or to the interval of a workload's log of units if that is shorter",
    ),
  ambient: quantity('K').optional().describe("The air's temperature. Defaults to 45 °C"),
  start: start
    .optional()
    .describe(
      "A temperature; steady, for the steady state of a trace's mean power, or of the chip's without controllers and within its budget; or watts, for that of this power spread evenly. Defaults to init_temp, or the ambient",
    ),
  die: layer.optional().describe('The silicon'),
  interface: layer.optional().describe('The material between the die and the spreader'),
  spreader: plate.optional().describe('The heat spreader'),
  sink: plate.optional().describe('The heat sink'),
  convection: z
    .object({
      resistance: z.number().min(0).optional().describe('In K/W'),
      capacitance: z.number().min(0).optional().describe('In J/K'),
    })
    .optional()
    .describe('From the sink to the air'),
  limit: quantity('K')
    .optional()
    .describe(
      'What no block should pass. Thermal policies aim below it, and metrics count the excess',
    ),
  feedback: z.boolean().default(true).describe("Whether a tile's leakage follows its temperature"),
  runaway: quantity('K', '200 °C', { max: 1000 }).describe(
    'With feedback, a tile whose mean is beyond this stops the run',
  ),
  noise: z
    .number()
    .min(0)
    .default(0)
    .describe("The standard deviation of a sensor's error, in kelvin"),
});

export type Options = z.output<typeof options>;
