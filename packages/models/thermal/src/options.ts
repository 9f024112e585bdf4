import { FloorplanFile, HotSpotConfigFile, PowerTraceFile } from '@wattloom/contracts';
import { duration, input, parsed, parseQuantity, quantity, z, InputError } from '@wattloom/kernel';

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
  tiles: z
    .array(z.array(z.string()).min(1))
    .optional()
    .describe("The floorplan's blocks of each tile. Defaults to what their names or places say"),
  tileSize: quantity('m', '3 mm').describe('The side of a tile, without a floorplan'),
  step: duration()
    .optional()
    .describe(
      "How long power is taken as constant. Defaults to a power trace's sampling_intvl, and otherwise to 1 ms",
    ),
  ambient: quantity('K').optional().describe("The air's temperature. Defaults to 45 °C"),
  start: start
    .optional()
    .describe(
      "A temperature; steady, for the steady state of a trace's mean power or of the chip's first step; or watts, for that of this power spread evenly. Defaults to init_temp, or the ambient",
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
  feedback: z.boolean().default(true).describe("Whether a tile's leakage follows its temperature"),
  runaway: quantity('K', '200 °C', { max: 1000 }).describe(
    'With feedback, a block beyond this stops the run',
  ),
  noise: z
    .number()
    .min(0)
    .default(0)
    .describe("The standard deviation of a sensor's error, in kelvin"),
});

export type Options = z.output<typeof options>;
