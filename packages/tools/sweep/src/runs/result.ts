import { z } from '@wattloom/kernel';

export const resultShape = z.union([
  z.object({
    metrics: z.record(z.string(), z.number()),
    units: z.record(z.string(), z.string()),
    warnings: z.array(z.string()).readonly(),
    ignores: z.array(z.string()).readonly().optional(),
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
