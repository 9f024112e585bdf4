import { Budget, overheadOf, taskWatts, type Level, type Stages } from '@wattloom/contracts';
import { formatQuantity, InputError, type z } from '@wattloom/kernel';
import { figuresOf, type Context, type options } from './manifest.js';
import { BudgetTooLow, firstPlan, type Pipeline, type Plan } from './plan.js';
import { Shortfall } from './shortfall.js';

/** It plans anew when heat and the rest of the chip have moved by this share of the budget. */
const DRIFT = 0.005;

/** What a method works with. */
export interface Planner {
  readonly pipeline: Pipeline;
  /** The pipeline for other stages, on the first cores. */
  pipelineOf(stages: Stages): Pipeline;
}

/** Calls `method` at the start and whenever the budget or the chip changes, applies its plan, and reports that. */
export function planning(
  context: Context,
  settings: z.output<typeof options>,
  method: (planner: Planner, budget: number) => Plan,
): void {
  const { sim, tasks, power, rating, dvfs, report, signal } = context;
  const { stages = [] } = tasks;
  if (stages.length === 0)
    throw new InputError(
      'this needs a packet pipeline. Give fpga-mpsoc-fifo the option "pipeline".',
    );
  if (dvfs.domains.some(({ cores }) => cores.length > 1))
    throw new InputError('this needs a domain for each core. Set "domains: per-core" in dvfs.');
  const domainOf = (core: number) => dvfs.domains[dvfs.domainOf(core)];

  const speedOf = (core: number, level: Level) =>
    context.speeds?.at?.(core, level) ?? level.frequency;
  const used = stages.flat().length;
  const seatsOf = () => tasks.seats ?? dvfs.domains.map((_, core) => core);

  function wattsOf(core: number, level: Level): number {
    if (!settings.budget) return taskWatts(tasks, rating, core, level, speedOf(core, level));
    const measured = tasks.measuredWatts(level);
    return measured === undefined
      ? rating.under(core, level, { activity: 1 }, speedOf(core, level)) - rating.idle(core, level)
      : measured / level.efficiency;
  }

  /** What the cores without a node leak. One that a layout has dropped may be at any level. */
  const gatedWatts = (nodes: number) =>
    seatsOf().reduce((sum, core, seat) => {
      const { levels } = domainOf(core);
      return seat < nodes
        ? sum
        : sum + rating.gated(core, levels[seat < used ? levels.length - 1 : 0]);
    }, 0);

  function pipelineOf(stages: Stages): Pipeline {
    // The gated cores' power is the same at every level, so it is added to the first node's.
    const gated = settings.budget ? 0 : gatedWatts(stages.flat().length);
    const seats = seatsOf();
    let next = 0;
    return stages.map((nodes) =>
      nodes.map(({ cycles }) => {
        const [core, extra] = [seats[next], next++ === 0 ? gated : 0];
        const { levels } = domainOf(core);
        return {
          seconds: levels.map((level) => cycles / speedOf(core, level)),
          watts: levels.map((level) => wattsOf(core, level) + extra),
        };
      }),
    );
  }

  const first = firstPlan(pipelineOf(stages));
  const own = settings.budget && new Budget(settings.budget, () => first.watts);
  const overhead = own ? () => 0 : overheadOf(power, rating, settings.period);
  let plan = first;
  /** What the plan was made for. */
  let basis = { budget: NaN, seats: '', load: NaN };
  const [planned, allowed] = [signal('plan.power'), signal('plan.budget')];
  const shortfall = new Shortfall(context);

  function planFor(watts: number, pipeline = pipelineOf(stages)): Plan {
    const [planner, others] = [{ pipeline, pipelineOf }, overhead()];
    try {
      return method(planner, watts - others);
    } catch (error) {
      if (!(error instanceof BudgetTooLow)) throw error;
      // The budget could be met until heat or traffic grew. Run at the least power, and let
      // power-model warn if the chip stays over the budget.
      if (watts === basis.budget) return method(planner, error.least);
      const least = own
        ? `${roundedUp(error.least)} W of net power, or ${roundedUp((100 * error.least) / first.watts)}%`
        : `${roundedUp(error.least + others)} W`;
      throw new InputError(
        `a budget of ${formatQuantity(watts, 'W')} cannot be met. The lowest budget that can be met is ${least}.`,
        own ? ['budget'] : [],
      );
    }
  }

  function follow(): void {
    const [pipeline, seats] = [pipelineOf(stages), seatsOf()];
    const now = {
      budget: own ? own.at(sim.now) : power.budget,
      seats: seats.join(),
      load: overhead() + firstPlan(pipeline).watts,
    };
    const hasDrifted = Math.abs(now.load - basis.load) > DRIFT * now.budget;
    if (now.budget === basis.budget && now.seats === basis.seats && !hasDrifted) return;
    plan = planFor(now.budget, pipeline);
    basis = now;
    planned.set(plan.watts);
    allowed.set(now.budget - overhead());
    shortfall.expect(plan.period);
    // A core that a new layout drops still has packets to finish, so it keeps its level.
    const levels = plan.stages.flatMap((stage) => stage.levels);
    seats.forEach((core, seat) => {
      const domain = dvfs.domainOf(core);
      dvfs.set(domain, levels.at(seat) ?? (seat < used ? dvfs.level(domain) : 0));
    });
  }

  // A step that cannot be met is refused now, and not when its time comes.
  for (const { watts } of own?.steps ?? []) planFor(watts);
  follow();
  for (const { at } of own?.steps ?? []) sim.at(at, follow);
  sim.every(settings.period).subscribe(follow);
  report(() => ({ ...figuresOf('plan', plan), ...figuresOf('plan.first', first) }));
}

const roundedUp = (value: number) => Math.ceil(value * 1000 - 1e-9) / 1000;
