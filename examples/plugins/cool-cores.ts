import {
  Admission,
  CoreGating,
  Dvfs,
  Jobs,
  Placement,
  startInOrder,
  Thermometers,
  Threads,
} from '@wattloom/contracts';
import { definePlugin, MILLISECOND } from '@wattloom/kernel';

// Starts jobs on the coolest cores, moves or slows a thread that nears the limit, and gates free cores.
export default definePlugin({
  name: 'cool-cores',
  needs: { heat: Thermometers, threads: Threads, jobs: Jobs },
  drives: { dvfs: Dvfs, placement: Placement, gating: CoreGating, admission: Admission },
  start({ sim, heat, threads, jobs, dvfs, placement, gating, admission }) {
    const { limit = Infinity, count } = heat;
    const coolest = () => jobs.freeCores().sort((a, b) => heat.read(a) - heat.read(b) || a - b);

    admission.govern(() => startInOrder(jobs, admission, count, (n) => coolest().slice(0, n)));

    sim.every(MILLISECOND).subscribe(() => {
      const free = coolest();
      for (const [index, { core }] of threads.all.entries()) {
        if (core === undefined) continue;
        const kelvin = heat.read(core);
        if (kelvin > limit - 3 && free.length > 0 && heat.read(free[0]) < kelvin - 5) {
          const [target] = free.splice(0, 1);
          gating.wake(target);
          placement.move(index, target);
        } else dvfs.step(core, kelvin > limit - 3 ? -1 : Number(kelvin < limit - 6));
      }
      for (const core of free) gating.gate(core);
    });
  },
});
