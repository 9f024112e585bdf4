import fs from 'node:fs';
import path from 'node:path';
import {
  checkOptions,
  isInputError,
  isMap,
  optionError,
  quantity,
  share,
  suggest,
  z,
  type OptionPath,
} from '@wattloom/kernel';
import { childOf, located, readPlatformFile, type Description } from '@wattloom/runner';
import { readAxis, settingsOf, type Axis, type Setting } from './axes.js';
import { checkClashes } from './clashes.js';
import { Grid } from './grid.js';
import { countShape } from './ranges.js';

const MOST_POINTS = 1e7;
/** Node's timers reach no further than 24.8 days. */
const LONGEST_LIMIT = 2e6;

const map = z.record(z.string(), z.unknown());
const names = z.array(z.string().min(1));

const shape = z.object({
  platform: z.union([z.string().min(1), map]),
  set: map.nullish(),
  axes: map.nullish(),
  seeds: z.union([countShape, z.array(z.int()).min(1)]).optional(),
  metrics: names.min(1).optional(),
  baseline: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).optional(),
  pareto: z
    .object({ min: names.default([]), max: names.default([]), per: names.default([]) })
    .optional(),
  confidence: share('95%').refine(
    (level) => level >= 0.5 && level < 1,
    'must be at least 50%, and under 100%',
  ),
  timeLimit: quantity('s', undefined, { max: LONGEST_LIMIT }).optional(),
  depends: names.default([]),
});

type Written = z.output<typeof shape>;

export interface Goal {
  readonly metric: string;
  readonly best: 'min' | 'max';
}

/** A sweep file, checked but for its platforms. */
export interface Sweep {
  readonly file: Description;
  readonly platform: Description;
  /** The platform's own file, if it has one. */
  readonly platformFile?: string;
  /** What holds for every case. */
  readonly settings: readonly Setting[];
  readonly grid: Grid;
  readonly seeds: readonly number[];
  /** Names and patterns. Without any, the table has every metric. */
  readonly metrics?: readonly string[];
  /** The baseline's position on each axis that it names. */
  readonly baseline?: ReadonlyMap<number, number>;
  readonly goals: readonly Goal[];
  /** The axes that have a Pareto front for each of their values. */
  readonly frontsPer: readonly number[];
  readonly confidence: number;
  /** In seconds of real time, for each point. */
  readonly timeLimit?: number;
  /** The absolute paths of files that plugins read by themselves. */
  readonly depends: readonly string[];
  /** Whether applications start at offsets that depend on the seed, unless the platform says otherwise. */
  readonly staggers?: boolean;
  /** Whether it is a bundled suite. Its platforms are known to start, so each rival is tried on only one. */
  readonly isBundled?: boolean;
}

function axisNamed(axes: readonly Axis[], name: string, at: OptionPath): number {
  const known = axes.map((axis) => axis.name);
  if (known.includes(name)) return known.indexOf(name);
  throw optionError(at, `: there is no axis "${name}". ${suggest(name, known)}`);
}

function baselineOf({ baseline }: Written, axes: readonly Axis[]): Sweep['baseline'] {
  if (!baseline) return undefined;
  const tight = (label: unknown) => String(label).replace(/\s/g, '');
  const positions = Object.entries(baseline).map(([name, value]) => {
    const axis = axisNamed(axes, name, ['baseline', name]);
    const labels = axes[axis].choices.map(({ labels }) => String(labels[0]));
    const exact = labels.indexOf(String(value));
    const position = exact < 0 ? labels.map(tight).indexOf(tight(value)) : exact;
    if (position >= 0) return [axis, position] as const;
    throw optionError(
      ['baseline', name],
      `cannot be "${value}", which is not on that axis. ${suggest(String(value), labels.slice(0, 50))}`,
    );
  });
  if (positions.length > 0) return new Map(positions);
  throw optionError(
    ['baseline'],
    'must name an axis and its value, as in { controller: performance }.',
  );
}

function goalsOf({ pareto }: Written): Goal[] {
  if (!pareto) return [];
  const goals = (['min', 'max'] as const).flatMap((best) =>
    pareto[best].map((metric) => ({ metric, best })),
  );
  const metrics = new Set(goals.map(({ metric }) => metric));
  if (goals.length === 0 || metrics.size < goals.length || [...metrics].join().includes('*'))
    throw optionError(
      ['pareto'],
      'must name metrics, each once and in full, as in { min: [time, energy] }.',
    );
  return goals;
}

function seedsOf({ seeds }: Written, platform: Description): number[] {
  if (typeof seeds === 'number') return Array.from({ length: seeds }, (_, index) => index + 1);
  if (!seeds) return [Number(childOf(platform.value, 'seed') ?? 1)];
  if (new Set(seeds).size === seeds.length) return seeds;
  throw optionError(
    ['seeds'],
    'has a seed twice, which would make the confidence intervals too narrow.',
  );
}

function filesUnder(name: string, folder: string, at: OptionPath): string[] {
  const place = path.resolve(folder, name);
  if (!fs.existsSync(place)) throw optionError(at, `: there is no file or folder ${name}.`);
  if (!fs.statSync(place).isDirectory()) return [place];
  return fs
    .readdirSync(place, { recursive: true, encoding: 'utf8' })
    .filter((each) => !each.includes('__pycache__'))
    .map((each) => path.join(place, each));
}

function platformOf(
  { platform }: Written,
  file: Description,
): Pick<Sweep, 'platform' | 'platformFile'> {
  if (isMap(platform))
    return { platform: { value: platform, placeOf: (at) => file.placeOf(['platform', ...at]) } };
  const platformFile =
    path.relative('.', path.resolve(file.placeOf([]).folder ?? '.', platform)) || '.';
  try {
    return { platform: readPlatformFile(platformFile), platformFile };
  } catch (error) {
    throw isInputError(error) ? optionError(['platform'], `: ${error.message}`) : error;
  }
}

/** Bytes of a legacy code page were read as U+FFFD, and would go into the table's labels. */
function checkEncoding(value: unknown, at: OptionPath): void {
  if (`${at.at(-1)}${typeof value === 'string' && value}`.includes('\uFFFD'))
    throw optionError(at, 'has a character that is not UTF-8. Save the file as UTF-8.');
  if (typeof value === 'object' && value !== null)
    for (const [key, child] of Object.entries(value)) checkEncoding(child, [...at, key]);
}

/** Checks a sweep that has the shape of a sweep file, such as one from `describePlatform`. */
export function checkSweep(file: Description): Promise<Sweep> {
  return located(file, () => {
    if (childOf(file.value, 'models') !== undefined)
      throw optionError(
        ['models'],
        'belongs in a platform. A sweep names one, as in "platform: chip.yaml".',
      );
    checkEncoding(file.value, []);
    const written = checkOptions(shape, file.value, []).value;
    // The checked map is sorted, and columns should come in the user's order.
    const axes = Object.entries(childOf(file.value, 'axes') ?? {}).map(([name, axis]) =>
      readAxis(name, axis),
    );
    const settings = settingsOf(written.set ?? null, ['set']);
    checkClashes(settings, axes);
    const grid = new Grid(axes);
    const base = platformOf(written, file);
    const seeds = seedsOf(written, base.platform);
    const points = grid.size * seeds.length;
    if (points > MOST_POINTS)
      throw optionError(
        ['axes'],
        `and seeds give ${points} points, and the limit is ${MOST_POINTS}.`,
      );
    const folder = file.placeOf([]).folder ?? '.';
    return {
      ...base,
      file,
      settings,
      grid,
      seeds,
      metrics: written.metrics,
      baseline: baselineOf(written, axes),
      goals: goalsOf(written),
      frontsPer: (written.pareto?.per ?? []).map((name, at) =>
        axisNamed(axes, name, ['pareto', 'per', at]),
      ),
      confidence: written.confidence,
      timeLimit: written.timeLimit,
      depends: written.depends.flatMap((name, at) => filesUnder(name, folder, ['depends', at])),
    };
  });
}

export const readSweepFile = async (file: string): Promise<Sweep> =>
  checkSweep(readPlatformFile(file, '"platform:" and "axes:"'));
