// Thermal Safe Power (Pagani, Khdr, Munawar, Chen, Shafique, Li and Henkel): the power that every
// active core may draw at once, so that no tile's steady temperature passes a limit.
import type { ThermalResponse } from '@wattloom/contracts';

/** Tile i settles `rises[j][i]` kelvin higher for each watt of core j, and may rise by `room[i]` in all. */
export interface HeatModel {
  readonly rises: readonly ArrayLike<number>[];
  readonly room: ArrayLike<number>;
}

/** The model of the first `cores` tiles' cores, beside `uncore` watts that they do not change. */
export function heatModelOf(
  response: ThermalResponse,
  cores: number,
  limit: number,
  uncore: number,
): HeatModel {
  return {
    rises: Array.from({ length: cores }, (_, core) => response.perWatt(core)),
    room: response.steady([], uncore).map((kelvin) => limit - kelvin),
  };
}

/** The safe power of a set of active cores that changes one core at a time. */
export class Mapping {
  /** For each tile, the kelvin that the inactive cores leave, and the rise for a watt in each active one. */
  private readonly left: Float64Array;
  private readonly rise: Float64Array;

  /** `watts` are those of the cores that are not active. */
  constructor(
    private readonly model: HeatModel,
    active: readonly boolean[],
    private readonly watts: ArrayLike<number>,
  ) {
    const left = (this.left = Float64Array.from(model.room));
    const rise = (this.rise = new Float64Array(left.length));
    model.rises.forEach((own, core) => {
      if (active[core]) for (let tile = 0; tile < left.length; tile++) rise[tile] += own[tile];
      else for (let tile = 0; tile < left.length; tile++) left[tile] -= own[tile] * watts[core];
    });
  }

  /** With one more active core, if one is given. With none at all it is infinite. */
  safePower(core?: number): number {
    const { left, rise } = this;
    const own = core === undefined ? undefined : this.model.rises[core];
    const watts = core === undefined ? 0 : this.watts[core];
    let least = Infinity;
    for (let tile = 0; tile < left.length; tile++) {
      const more = own ? own[tile] : 0;
      if (rise[tile] + more > 0)
        least = Math.min(least, (left[tile] + more * watts) / (rise[tile] + more));
    }
    return least;
  }

  activate(core: number): void {
    const own = this.model.rises[core];
    for (let tile = 0; tile < this.left.length; tile++) {
      this.left[tile] += own[tile] * this.watts[core];
      this.rise[tile] += own[tile];
    }
  }
}

/** The watts of each active core that bring the hottest tile to the limit, while the others draw `idle`. */
export const safePower = (
  model: HeatModel,
  active: readonly boolean[],
  idle: ArrayLike<number>,
): number => new Mapping(model, active, idle).safePower();

/**
 * The least safe power of any `count` active cores. For a tile and a trial power, the worst cores are
 * those that add most to its heat. Their safe power is the next trial, until that falls no more.
 */
export function worstSafePower(model: HeatModel, count: number, idle: ArrayLike<number>): number {
  const { rises, room } = model;
  const cores = [...rises.keys()];
  let least = safePower(
    model,
    cores.map((core) => core < count),
    idle,
  );
  for (let tile = 0; tile < room.length && count > 0; tile++) {
    for (;;) {
      const added = cores.map((core) => rises[core][tile] * (least - idle[core]));
      let [left, rise] = [room[tile], 0];
      cores
        .toSorted((a, b) => added[b] - added[a])
        .forEach((core, rank) => {
          if (rank < count) rise += rises[core][tile];
          else left -= rises[core][tile] * idle[core];
        });
      if (!(left / rise < least)) break;
      least = left / rise;
    }
  }
  return least;
}

/**
 * Each core's budget, where an active core that needs less than the safe power gets what it needs,
 * and the others share what that leaves. An inactive core needs `undefined`.
 */
export function sharedBudgets(
  model: HeatModel,
  needs: readonly (number | undefined)[],
  idle: ArrayLike<number>,
): number[] {
  const budgets = Array.from(idle);
  const open = needs.map((need) => need !== undefined);
  for (;;) {
    const share = safePower(model, open, budgets);
    const modest = needs.flatMap((need = 0, core) => (open[core] && need < share ? core : []));
    if (modest.length === 0) return budgets.map((watts, core) => (open[core] ? share : watts));
    for (const core of modest) [open[core], budgets[core]] = [false, needs[core] ?? 0];
  }
}
