import { inputKind, z } from '@wattloom/kernel';
import { withValue, type LoadedInput, type Prepared } from '@wattloom/runner';
import { codecOf } from '@wattloom/trace';
import { digestShape } from './digest.js';
import { foreignShape, type Foreign } from './foreign.js';
import type { Spool } from './spool.js';

const shape = z.object({
  version: z.string(),
  /** As a trace holds it, but without the seed. */
  platform: z.unknown(),
  inputs: z.array(
    z.object({ id: z.string(), name: z.string(), kind: z.string(), digest: digestShape }),
  ),
  plugins: z.array(foreignShape),
  fairSpeedup: z.boolean(),
  optimum: z.object({ gating: z.boolean(), fairSpeedup: z.boolean() }).optional(),
});

/** Everything but the seed that a run's result depends on. It reads the same on every machine. */
export type Recipe = z.output<typeof shape>;

// JSON, but with infinities kept.
const codec = codecOf(inputKind<unknown>('recipe'));

export const readRecipe = (spool: Spool, digest: string): Recipe =>
  shape.parse(codec.decode(spool.get(digest)));

/** Puts recipes and their inputs into a spool. An input that many of them share is written once. */
export class RecipeWriter {
  private readonly digests = new WeakMap<object, string>();

  constructor(
    private readonly spool: Spool,
    private readonly version: string,
  ) {}

  /** Gives the recipe's digest. */
  async write(
    prepared: Prepared,
    plugins: readonly Foreign[] = [],
    { fairSpeedup = false, optimum }: Partial<Pick<Recipe, 'fairSpeedup' | 'optimum'>> = {},
  ): Promise<string> {
    const inputs: Recipe['inputs'] = [];
    for (const input of prepared.inputs) {
      const { id, name, kind } = input;
      inputs.push({ id, name, kind: kind.name, digest: await this.writeInput(input) });
    }
    const platform = withValue(prepared.resolved, ['seed'], undefined);
    const { version } = this;
    return this.spool.put(
      codec.encode({ version, platform, inputs, plugins, fairSpeedup, optimum }),
    );
  }

  private async writeInput({ kind, data }: LoadedInput): Promise<string> {
    const write = () => this.spool.put(codecOf(kind).encode(data));
    if (typeof data !== 'object' || data === null) return write();
    const digest = this.digests.get(data) ?? (await write());
    this.digests.set(data, digest);
    return digest;
  }
}
