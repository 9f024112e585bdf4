import { MAX_THREADS, ProgramFile } from '@wattloom/contracts';
import { duration, input, z } from '@wattloom/kernel';
import { phases } from './synthetic.js';

const count = z.int().min(1).max(MAX_THREADS);

export const appOptions = z.object({
  name: z
    .string()
    .min(1)
    .optional()
    .describe("Names it in metrics. Defaults to its file's program"),
  file: input(ProgramFile)
    .optional()
    .describe('A workload file, or anything that can be imported as one'),
  threads: z
    .union([count, z.array(z.object({ phases: phases.describe('What this thread runs') })).min(1)])
    .optional()
    .describe('How many threads run `phases`, or a list of threads with phases of their own'),
  phases: phases.optional().describe('What each thread runs, in order'),
  arrival: duration('0 s', { zero: true }).describe('When it starts'),
  repeat: z
    .union([z.int().min(1), z.literal('forever')])
    .default(1)
    .describe('How often it runs'),
  copies: count.default(1).describe('How many such applications run side by side'),
  cores: z.array(z.int().min(0)).optional().describe('Pins each thread to a core, copy after copy'),
});

export type AppOptions = z.output<typeof appOptions>;
