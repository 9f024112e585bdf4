import { CommunicationGraphFile } from '@wattloom/contracts';
import { input, quantity, share, z } from '@wattloom/kernel';

const weight = z.number().min(0).max(1).default(1);
const watts = quantity('W', undefined, { zero: true });

export const mapperOptions = z.object({
  graph: input(CommunicationGraphFile)
    .optional()
    .describe(
      "The tasks and their traffic. Defaults to a dataflow graph's channels, the mesh's application, or else the threads",
    ),
  activities: z
    .array(share())
    .optional()
    .describe("Each task's share of its core's rated dynamic power. Defaults to all of it"),
  tdp: quantity('W')
    .optional()
    .describe(
      "The power limit of the cores and routers together. Defaults to what power-model's first budget leaves them",
    ),
  density: quantity('W')
    .optional()
    .describe('The power density limit: the most watts that one tile may draw'),
  communicationWeight: weight.describe(
    "The weight of communication time in the objective (the paper's a)",
  ),
  executionWeight: weight.describe("The weight of execution time in the objective (the paper's b)"),
  taskCycles: z
    .number()
    .positive()
    .max(1e15)
    .default(5)
    .describe(
      "The cycles of one task in the objective, whose execution time is these over its core's clock (the paper's K)",
    ),
  execution: z
    .enum(['average', 'worst'])
    .default('average')
    .describe("Whether the tasks' mean time counts, or the longest"),
  coreLevels: z
    .array(
      z.object({
        frequency: quantity('Hz').describe('The nominal clock'),
        voltage: quantity('V').describe('The supply'),
        dynamic: watts.describe("A nominal core's dynamic power"),
        leakage: watts.describe("A nominal core's leakage"),
      }),
    )
    .min(1)
    .optional()
    .describe(
      "The cores' data sheet, on a platform that models no cores. Defaults to the technology's",
    ),
  setLevels: z
    .boolean()
    .default(true)
    .describe("Whether to set the cores' levels. If not, another controller may drive them"),
  setRouterLevel: z
    .boolean()
    .default(true)
    .describe("Whether to set the routers' level and clock. If not, another controller may"),
  gateCores: z
    .boolean()
    .default(true)
    .describe(
      'Whether to gate the cores that get no task. If not, another controller may move threads there',
    ),
  gateRouters: z.boolean().default(true).describe('Whether to gate the routers that nothing needs'),
  gatedLeakage: share('2%').describe(
    'The least share of its idle power that is set aside from the budget for each gated core. Where power-model rates a gated core higher, that figure is used',
  ),
});

export type MapperOptions = z.output<typeof mapperOptions>;
