import {
  Cores,
  indexInto,
  Leakage,
  Ledger,
  Network,
  Thermometers,
  tileGrid,
  Variation,
  type Block,
} from '@wattloom/contracts';
import {
  definePlugin,
  InputError,
  optional,
  toSeconds,
  type PluginContext,
  type Services,
  type Time,
} from '@wattloom/kernel';
import { Feedback } from './feedback.js';
import type { HeatSolver } from './heat-solver.js';
import { options, type Options } from './options.js';
import { settingOf } from './setting.js';
import { LedgerSource, traceSource, type PowerSource } from './sources.js';
import { tilesOf, type Grid } from './tiles.js';

const needs = {
  ledger: optional(Ledger),
  leakage: optional(Leakage),
  cores: optional(Cores),
  network: optional(Network),
  variation: optional(Variation),
};
type Context = PluginContext & Services<typeof needs>;

/** What heats the die, and what follows from its temperatures. */
interface Drive {
  readonly tiles: readonly (readonly number[])[];
  /** Moves the solver on by a step, and returns the blocks' watts in it. */
  readonly advance: PowerSource;
  readonly feedback?: Feedback;
}

function gridOf({ cores, network, variation }: Context): Grid | undefined {
  if (network) return { count: network.width * network.height, width: network.width, fixed: true };
  if (!cores) return undefined;
  const { width } = tileGrid(cores.count, variation?.width);
  return { count: cores.count, width, fixed: variation?.width !== undefined };
}

function driveOf(
  context: Context,
  settings: Options,
  blocks: readonly Block[],
  solver: HeatSolver,
  step: Time,
): Drive {
  const { sim, ledger, leakage, warn } = context;
  const grid = gridOf(context);
  const tiles = grid ? tilesOf(blocks, grid, settings.tiles) : blocks.map((_, block) => [block]);
  if (settings.powerTrace) {
    const { source, mean } = traceSource(blocks, settings.powerTrace.data, warn);
    if (settings.start === 'steady') solver.advance(mean, Infinity);
    sim.at(
      step * settings.powerTrace.data.rows.length,
      sim.hold(() => 'the power trace has not ended'),
    );
    const advance = (seconds: number) => {
      const watts = source(seconds);
      solver.advance(watts, seconds);
      return watts;
    };
    return { tiles, advance };
  }
  if (!ledger)
    throw new InputError(
      'nothing heats the die. Give a powerTrace, or add power-model under models.',
    );
  const source = new LedgerSource(blocks, tiles, ledger);
  const feedback =
    leakage && settings.feedback
      ? new Feedback(blocks, source, leakage, settings.runaway, context.fullSpeed)
      : undefined;
  let warm = settings.start !== 'steady';
  feedback?.apply(solver.temperatures);
  const advance = (seconds: number) => {
    const watts = source.read(seconds);
    if (warm) solver.advance(watts, seconds);
    else solver.advance(feedback?.settled(solver, watts) ?? watts, Infinity);
    warm = true;
    feedback?.apply(solver.temperatures);
    return watts;
  };
  return { tiles, advance, feedback };
}

const hottest = (temperatures: Float64Array) => temperatures.reduce((a, b) => Math.max(a, b));

export const thermal = definePlugin({
  name: 'thermal',
  role: 'model',
  description: "Temperatures from HotSpot's block network, heated by the chip or by a power trace",
  options,
  needs,
  provides: { thermometers: Thermometers },
  metrics: {
    'thermal.peak': { unit: 'K', description: 'The hottest block at the end of any step' },
    'thermal.final.peak': { unit: 'K', description: 'The hottest block at the end of the run' },
    'thermal.steady.peak': {
      unit: 'K',
      description: 'The hottest block in the steady state of the mean power',
    },
  },
  signals: {
    'thermal.temperature': {
      unit: 'K',
      per: 'block',
      description: "The temperature of each of the die's blocks",
    },
    'thermal.hottest': { unit: 'K', description: 'That of the hottest' },
  },
  start(context, settings) {
    const { sim, random, signal, report, warn, onEnd } = context;
    const { blocks, solver, step } = settingOf(settings, gridOf(context), warn);
    const { tiles, advance, feedback } = driveOf(context, settings, blocks, solver, step);
    const { temperatures } = solver;
    const [all, top] = [
      signal(
        'thermal.temperature',
        blocks.map(({ name }) => name),
      ),
      signal('thermal.hottest'),
    ];
    const errors = new Float64Array(tiles.length);
    const joules = new Float64Array(blocks.length);
    let [peak, until] = [-Infinity, 0];

    function catchUp(): void {
      const seconds = toSeconds(sim.now - until);
      if (seconds === 0) return;
      advance(seconds).forEach((watts, block) => (joules[block] += watts * seconds));
      [peak, until] = [Math.max(peak, hottest(temperatures)), sim.now];
      if (settings.noise > 0)
        errors.forEach((_, tile) => (errors[tile] = random.normal(0, settings.noise)));
      all.setAll(temperatures);
      top.set(hottest(temperatures));
    }

    sim.every(step).subscribe(catchUp);
    onEnd(catchUp);
    const figures = () => ({
      'thermal.peak': until > 0 ? peak : hottest(temperatures),
      'thermal.final.peak': hottest(temperatures),
      'thermal.steady.peak':
        until > 0
          ? hottest(solver.steady(joules.map((total) => total / toSeconds(until))))
          : undefined,
    });
    report(() => (feedback?.ranAway ? {} : figures()));
    const read = (tile: number) =>
      Math.max(...indexInto(tiles, tile, 'tile').map((block) => temperatures[block])) +
      errors[tile];
    return { thermometers: { count: tiles.length, read } };
  },
});
