import { z } from '@wattloom/kernel';

const readsShape = z.object({
  machine: z.string(),
  files: z.array(
    z.object({
      name: z.string(),
      /** Whether its name is a path from the folder of the first plugin. */
      isBeside: z.boolean(),
      kind: z.enum(['content', 'names', 'presence']),
      state: z.string(),
    }),
  ),
});

/** The files that a run's plugins read, with a digest of each. */
export type Reads = z.output<typeof readsShape>;

export const resultShape = z.union([
  z.object({
    metrics: z.record(z.string(), z.number()),
    units: z.record(z.string(), z.string()),
    warnings: z.array(z.string()).readonly(),
    ignores: z.array(z.string()).readonly().optional(),
    read: readsShape.optional(),
  }),
  z.object({ error: z.string() }),
]);

/** The outcome of a run, or why it has none. */
export type Result = z.output<typeof resultShape>;

/** Nothing, if the text is not a whole result. */
export function parseResult(text: string): Result | undefined {
  try {
    return resultShape.parse(JSON.parse(text), { jitless: true });
  } catch {
    return undefined;
  }
}
