import type { PluginContext } from '@wattloom/kernel';
import { LayeredSolver } from './layered-solver.js';
import type { Options } from './options.js';
import { hottest } from './response.js';
import type { Setting } from './setting.js';

const MEASURES = ['left', 'bottom', 'width', 'height'] as const;
const STEPS_APART = 10;

/** What a run tells of its layers and cells. */
export interface Maps {
  /** After each step. */
  update(): void;
  figures(): Record<string, number>;
}

/** A report finds a floorplan among a trace's inputs, and bare tiles by their names. Anything else needs this. */
function describe({ signal }: PluginContext, { blocks, layers }: Setting): void {
  signal(
    'thermal.layout',
    blocks.flatMap(({ label, layer }) =>
      MEASURES.map((measure) => `${layers[layer].name}:${label}:${measure}`),
    ),
  ).setAll(blocks.flatMap((block) => MEASURES.map((measure) => block[measure])));
}

/** Samples every cell of each die, or of each layer of a layer file. */
function cellSampler(context: PluginContext, setting: Setting, solver: LayeredSolver) {
  const { layers, cells, origin } = setting;
  const { rows = 0, columns = 0 } = cells ?? {};
  const shown = [...layers.keys()].filter((at) => layers[at].powered || origin === 'layer file');
  const places = Array.from(
    { length: rows * columns },
    (_, cell) => `${cell % columns},${Math.floor(cell / columns)}`,
  );
  const signal = context.signal(
    'thermal.cells',
    shown.flatMap((layer) => places.map((place) => `${layers[layer].name}:${place}`)),
  );
  return () => {
    if (signal.heard)
      shown.forEach((layer, rank) => signal.setAll(solver.sitesOf(layer), rank * places.length));
  };
}

export function mapsOf(
  context: PluginContext,
  options: Options,
  setting: Setting,
): Maps | undefined {
  const { sim } = context;
  const { blocks, layers, cells, origin, solver, step } = setting;
  if (cells || (origin === 'tiles' && Object.keys(options.units).length > 0))
    describe(context, setting);
  if (!cells || !(solver instanceof LayeredSolver)) return undefined;
  const dies = [...layers.keys()]
    .filter((layer) => layers[layer].powered)
    .map((layer) => ({
      name: `thermal.layer.${layers[layer].name}.peak`,
      own: [...blocks.keys()].filter((block) => blocks[block].layer === layer),
      peak: -Infinity,
    }));
  const isStack = origin === 'layer file' || dies.length > 1;
  const isFiner = dies.some(({ own }) => own.length !== cells.rows * cells.columns);
  const sample = isFiner ? cellSampler(context, setting, solver) : undefined;
  const interval = options.grid?.interval ?? STEPS_APART * step;
  let [peak, due] = [-Infinity, 0];
  let sampled = false;
  sim.afterWarmup(() => {
    peak = -Infinity;
    for (const die of dies) die.peak = -Infinity;
  });
  context.onEnd(() => sampled || sample?.());
  return {
    update() {
      peak = Math.max(peak, solver.hottestSite);
      for (const die of dies) die.peak = Math.max(die.peak, hottest(solver.temperatures, die.own));
      sampled = sim.now >= due;
      if (!sampled) return;
      due = (Math.floor(sim.now / interval) + 1) * interval;
      sample?.();
    },
    figures: () =>
      peak === -Infinity
        ? {}
        : {
            'thermal.cell.peak': peak,
            ...Object.fromEntries(isStack ? dies.map(({ name, peak }) => [name, peak]) : []),
          },
  };
}
