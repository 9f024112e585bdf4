import { checkCoreLists, scheduleOf, type Cache, type Threads } from '@wattloom/contracts';
import { InputError, z, type Time } from '@wattloom/kernel';

export const groupsOption = z
  .union([z.enum(['per-core', 'per-app']), z.array(z.array(z.int().min(0)).min(1)).min(1)])
  .default('per-core')
  .describe('Which cores share a partition: per-core, per-app or lists of cores');

const ratios = z.array(z.number().min(1e-3).max(1e3).nullable()).min(1);

export const ratiosOption = z
  .union([ratios, scheduleOf({ ratios: ratios.describe('One for each group') })])
  .transform((value) =>
    value.some((step) => typeof step === 'object' && step !== null)
      ? (value as { at: number; ratios: (number | null)[] }[])
      : [{ at: 0, ratios: value as (number | null)[] }],
  )
  .optional();

/** The ratios in force, if a step has begun. */
export const ratiosAt = (steps: z.output<typeof ratiosOption>, now: Time) =>
  steps?.findLast(({ at }) => at <= now)?.ratios;

/** The cores that share each partition. */
export class Groups {
  readonly labels: readonly string[];
  private readonly fixed: readonly (readonly number[])[] | undefined;
  private readonly cores: readonly number[];

  constructor(
    written: z.output<typeof groupsOption>,
    private readonly cache: Cache,
    private readonly threads: Threads | undefined,
  ) {
    this.cores = Array.from({ length: cache.cores }, (_, core) => core);
    if (written === 'per-app' && !threads)
      throw new InputError('there are no applications without core-model.', ['groups']);
    if (Array.isArray(written)) checkCoreLists(written, cache.cores, 'groups', 'group');
    if (written !== 'per-app')
      this.fixed = written === 'per-core' ? this.cores.map((core) => [core]) : written;
    this.labels = this.fixed?.map((cores) => cores.join('+')) ?? threads?.apps ?? [];
  }

  /** The cores of each group that have work now. A group with none needs no banks. */
  members(): number[][] {
    const { cache, threads } = this;
    if (this.fixed) return this.fixed.map((cores) => cores.filter((core) => cache.isUsed(core)));
    const members = this.labels.map((): number[] => []);
    for (const core of this.cores) {
      const thread = threads?.on(core);
      if (thread) members[thread.app].push(core);
    }
    return members;
  }

  checkRatios(steps: z.output<typeof ratiosOption>): void {
    const odd = steps?.find(({ ratios }) => ratios.length !== this.labels.length);
    if (odd) {
      throw new InputError(
        `there are ${this.labels.length} groups, so it needs as many ratios, not ${odd.ratios.length}.`,
        ['ratios'],
      );
    }
  }
}
