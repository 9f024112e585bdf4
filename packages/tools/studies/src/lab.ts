import path from 'node:path';
import type { Metrics } from '@wattloom/kernel';
import {
  parseOptionPath,
  prepare,
  readPlatformFile,
  run,
  runInTurn,
  underEach,
  withOption,
  type Batch,
  type Catalogue,
  type Description,
  type InputCache,
  type Prepared,
} from '@wattloom/runner';
import type { Series } from './figures.js';

/** One run of a study: a platform file of its folder, and what to change in it. */
export interface Trial {
  readonly platform: string;
  /** As `--controller`. */
  readonly controller?: string;
  readonly seed?: number;
  /** Values by option path, as `--set`. */
  readonly set?: Readonly<Record<string, unknown>>;
}

/** Where a study runs its platforms. */
export class Lab {
  readonly seeds: readonly number[];
  private readonly cache: InputCache = new Map();

  constructor(
    private readonly folder: string,
    private readonly catalogue: Catalogue,
    /** Whether the study may take longer than half a minute. */
    readonly full: boolean,
    private readonly batch: Batch = runInTurn,
  ) {
    this.seeds = Array.from({ length: full ? 10 : 3 }, (_, index) => index + 1);
  }

  async run(trial: Trial): Promise<Metrics> {
    return (await run(await this.prepare(trial))).metrics;
  }

  /** The metrics of trials that do not depend on each other, in their order. */
  async runAll(trials: readonly Trial[]): Promise<Metrics[]> {
    const platforms: Prepared[] = [];
    for (const trial of trials) platforms.push(await this.prepare(trial));
    return (await this.batch(platforms)).map(({ metrics }) => metrics);
  }

  /** Runs a trial, and keeps the named signals: one series over seconds for each of their labels. */
  async watch(
    trial: Trial,
    names: readonly string[],
  ): Promise<{ metrics: Metrics; signals: Record<string, Series[]> }> {
    const signals: Record<string, Series[]> = {};
    const opened: { name: string; x: number[]; y: number[] }[][] = [];
    const { metrics } = await run(await this.prepare(trial), {
      listener(event) {
        if (event.type === 'signal') {
          const series = names.includes(event.name)
            ? event.labels.map((label) => ({ name: label || event.name, x: [], y: [] }))
            : [];
          if (series.length > 0) signals[event.name] = series;
          opened.push(series);
        } else if (event.type === 'sample') {
          opened[event.signal]
            .slice(event.first, event.first + event.values.length)
            .forEach(({ x, y }, index) => {
              x.push(event.time / 1e12);
              y.push(event.values[index]);
            });
        }
      },
    });
    return { metrics, signals };
  }

  /** A trial's checked platform with its inputs, for a study that drives a `Simulation` itself. */
  async prepare(trial: Trial): Promise<Prepared> {
    return prepare(await this.describe(trial), this.catalogue, this.cache);
  }

  private async describe({ platform, controller, seed, set }: Trial): Promise<Description> {
    const place = { label: platform, folder: this.folder };
    const changed = Object.entries({ ...(seed !== undefined && { seed }), ...set }).reduce(
      (current, [option, value]) =>
        withOption(current, parseOptionPath(current.value, option), value, place),
      readPlatformFile(path.join(this.folder, platform)),
    );
    return controller === undefined
      ? changed
      : (await underEach(changed, [controller], this.catalogue))[0];
  }
}
