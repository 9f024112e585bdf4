import { Cores, CoreSpeeds, Placement, Thermometers, Threads } from '@wattloom/contracts';
import { definePlugin, duration, quantity, z } from '@wattloom/kernel';

const USUAL_TRIGGER = 353.15;

/** A core that is not gated, and whose thread is not pinned. */
export interface HeatedCore {
  readonly core: number;
  readonly kelvin: number;
  /** Whether it runs a thread. */
  readonly busy: boolean;
}

/**
 * Pairs the hottest busy core with the coldest core, the next with the next, and so on, while the
 * one is above the trigger and the other colder by more than the margin. Idle cores go first.
 */
export function planMigrations(
  cores: readonly HeatedCore[],
  trigger: number,
  margin: number,
): [from: number, to: number][] {
  const byHeat = cores.toSorted((a, b) => a.kelvin - b.kelvin);
  const taken = new Set<HeatedCore>();
  const moves: [number, number][] = [];
  for (const hot of byHeat.toReversed()) {
    if (!hot.busy || hot.kelvin <= trigger || taken.has(hot)) continue;
    const colder = byHeat.filter((each) => !taken.has(each) && each.kelvin < hot.kelvin - margin);
    const cold = colder.find(({ busy }) => !busy) ?? colder.at(0);
    if (!cold) break;
    taken.add(hot).add(cold);
    moves.push([hot.core, cold.core]);
  }
  return moves;
}

export const coldestCore = definePlugin({
  name: 'coldest-core',
  description:
    'Moves the thread of a core that is too hot to the coldest idle core, or else trades with the coldest',
  options: z.object({
    period: duration('1 ms').describe('The control period'),
    trigger: quantity('K')
      .optional()
      .describe(
        "Above this a core's thread moves. Defaults to 10 K below the thermal model's limit, or to 80 °C",
      ),
    margin: z.number().min(0).default(1).describe('How many kelvins colder its new core must be'),
  }),
  needs: { thermometers: Thermometers, cores: Cores, threads: Threads, speeds: CoreSpeeds },
  drives: { placement: Placement },
  start({ sim, thermometers, cores, threads, speeds, placement }, options) {
    const { limit } = thermometers;
    const { period, margin, trigger = limit === undefined ? USUAL_TRIGGER : limit - 10 } = options;
    sim.every(period).subscribe(() => {
      const on = Array.from({ length: cores.count }, (_, core) => threads.on(core));
      const open = on.flatMap((thread, core) =>
        speeds.of(core) === 0 || thread?.pinned
          ? []
          : { core, kelvin: thermometers.read(core), busy: thread?.state === 'running' },
      );
      for (const [from, to] of planMigrations(open, trigger, margin)) {
        const [hot, cold] = [on[from], on[to]].map(
          (thread) => thread && threads.all.indexOf(thread),
        );
        if (hot === undefined) continue;
        if (cold === undefined) placement.move(hot, to);
        else placement.swap(hot, cold);
      }
    });
  },
});
