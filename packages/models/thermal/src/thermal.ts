import {
  BestCaseWanted,
  indexInto,
  TemperatureOracle,
  ThermalResponse,
  Thermometers,
  tileGrid,
  type ThermalStep,
} from '@wattloom/contracts';
import { definePlugin, topic, toSeconds, withWarmup } from '@wattloom/kernel';
import { driveOf, needs, type Context } from './drive.js';
import { mapsOf } from './maps.js';
import { options } from './options.js';
import { Regions } from './regions.js';
import { hottest, responseOf } from './response.js';
import { settingOf } from './setting.js';
import type { Grid } from './layers.js';

const Stepped = topic<ThermalStep>('thermal.stepped');
const WARMING = 'that the chip leaks more as it warms';

function gridOf({ cores, network, variation }: Context): Grid | undefined {
  if (network) return { count: network.width * network.height, width: network.width, fixed: true };
  if (!cores) return undefined;
  const { width } = tileGrid(cores.count, variation?.width);
  return { count: cores.count, width, fixed: variation?.width !== undefined };
}

export const thermal = definePlugin({
  name: 'thermal',
  role: 'model',
  passive: true,
  description:
    "Temperatures of a die or a stack, from HotSpot's block or grid model, heated by the chip or by a power trace",
  options,
  needs,
  provides: { thermometers: Thermometers, truth: TemperatureOracle, response: ThermalResponse },
  metrics: withWarmup('own', {
    'thermal.peak': { unit: 'K', description: 'The hottest block at the end of any step' },
    'thermal.final.peak': { unit: 'K', description: 'The hottest block at the end of the run' },
    'thermal.steady.peak': {
      unit: 'K',
      description: 'The hottest block in the steady state of the mean power',
    },
    'thermal.start.peak': {
      unit: 'K',
      description:
        'The hottest block at time 0, if the chip starts in a steady state. It is the same under every controller',
    },
    'thermal.over.time': {
      unit: 's',
      description: 'The time of the steps that ended with a block above the limit',
    },
    'thermal.over.share': {
      unit: '%',
      description: 'The time above the limit, as a share of the run',
    },
    'thermal.over.integral': {
      unit: 'K·s',
      description: 'Degree-seconds of the hottest block above the limit',
    },
    'thermal.over.mean': {
      unit: '',
      allowed: { max: 0.1 },
      description:
        'The kelvins by which the hottest block was above the limit, on average over the run',
    },
    'thermal.cell.peak': {
      unit: 'K',
      description: 'In the grid model, the hottest cell of any die at the end of any step',
    },
    'thermal.layer.*.peak': {
      unit: 'K',
      description: "The hottest block of one of a stack's dies at the end of any step",
    },
  }),
  signals: {
    'thermal.temperature': {
      unit: 'K',
      per: 'block',
      description: 'The temperature of each block that draws power',
    },
    'thermal.hottest': { unit: 'K', description: 'The temperature of the hottest block' },
    'thermal.limit': { unit: 'K', description: 'The temperature limit' },
    'thermal.cells': {
      unit: 'K',
      per: 'cell',
      description:
        'In the grid model, the temperature of each cell, labelled "layer:column,row" from the bottom left',
    },
    'thermal.layout': {
      unit: 'm',
      per: 'measure',
      description: 'Where the blocks of a grid or of generated units lie, as "layer:block:measure"',
    },
  },
  ignores: ({ feedback, floorplan, layers }) => [
    (floorplan ?? layers) && { options: ['tileSize'], since: 'the floorplan gives the sizes' },
    !feedback && { options: ['runaway'], since: 'feedback is off' },
  ],
  start(context, settings) {
    const { sim, bus, random, signal, report, warn, onEnd } = context;
    const grid = gridOf(context);
    const setting = settingOf(settings, grid, context.shares?.interval ?? Infinity, warn);
    const { blocks, tiles, solver, step } = setting;
    const regions = new Regions(setting, settings.units, context.shares, warn);
    const drive = driveOf(context, settings, setting, regions);
    const { temperatures } = solver;
    const labels = blocks.map(({ label }) => label);
    const [all, top] = [signal('thermal.temperature', labels), signal('thermal.hottest')];
    const stepped = bus.publisher(Stepped);
    const [errors, kelvin] = [new Float64Array(tiles.length), new Float64Array(tiles.length)];
    const joules = new Float64Array(blocks.length);
    let [peak, from, until] = [-Infinity, 0, 0];
    const { limit } = settings;
    let [over, excess] = [0, 0];
    if (limit !== undefined) signal('thermal.limit').set(limit);
    sim.afterWarmup(() => {
      [over, excess] = [0, 0];
      [peak, from] = [-Infinity, until];
      joules.fill(0);
    });

    function readTiles(): Float64Array {
      for (let tile = 0; tile < tiles.length; tile++)
        kelvin[tile] = hottest(temperatures, tiles[tile]);
      return kelvin;
    }

    function catchUp(): void {
      const seconds = toSeconds(sim.now - until);
      if (seconds === 0 || !drive) return;
      const watts = drive.read(seconds);
      solver.advance(watts, seconds);
      drive.feedback?.apply(temperatures);
      for (let block = 0; block < watts.length; block++) joules[block] += watts[block] * seconds;
      const now = hottest(temperatures);
      [peak, until] = [Math.max(peak, now), sim.now];
      if (limit !== undefined && now > limit) {
        over += seconds;
        excess += (now - limit) * seconds;
      }
      if (settings.noise > 0)
        errors.forEach((_, tile) => (errors[tile] = random.normal(0, settings.noise)));
      all.setAll(temperatures);
      top.set(now);
      maps?.update();
      if (stepped.heard) stepped.publish({ seconds, kelvin: readTiles() });
    }

    const bestCase = drive?.feedback && { coldest: setting.coldest, ignores: WARMING };
    bus.on(BestCaseWanted).subscribe((cases) => {
      cases.push({ plugin: 'thermal', ...bestCase });
      if (limit !== undefined) cases.push({ plugin: 'thermal', ignores: 'the temperature limit' });
    });
    sim.every(step).subscribe(catchUp);
    onEnd(catchUp);
    const maps = mapsOf(context, settings, setting);
    const figures = () => ({
      'thermal.peak': until > from ? peak : hottest(temperatures),
      'thermal.final.peak': hottest(temperatures),
      'thermal.steady.peak':
        until > from
          ? hottest(solver.steady(joules.map((total) => total / toSeconds(until - from))))
          : undefined,
      'thermal.start.peak': drive?.startPeak,
      ...(limit !== undefined &&
        until > from && {
          'thermal.over.time': over,
          'thermal.over.share': over / toSeconds(until - from),
          'thermal.over.integral': excess,
          'thermal.over.mean': excess / toSeconds(until - from),
        }),
      ...maps?.figures(),
    });
    report(() => (drive?.feedback?.ranAway ? {} : figures()));
    const read = (tile: number) =>
      hottest(temperatures, indexInto(tiles, tile, 'tile')) + errors[tile];
    const places = tiles.map((_, tile) =>
      grid ? `${tile % grid.width},${Math.floor(tile / grid.width)}` : labels[tile],
    );
    return {
      thermometers: { count: tiles.length, limit, read },
      truth: { tiles: places, read: () => readTiles().slice(), steps: bus.on(Stepped) },
      response: { ...responseOf(setting, regions), width: grid?.width },
    };
  },
});
