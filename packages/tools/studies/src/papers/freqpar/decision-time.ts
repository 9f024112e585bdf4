import { planSteepestDrop } from '@wattloom/baselines';
import { criticality, nextQuota, partition } from '@wattloom/freqpar';
import { pow, Random } from '@wattloom/kernel';
import { trend } from '../../claims.js';
import type { Findings } from '../../study.js';

const SIZES = [64, 256, 1024, 4096];
const GROUP = 8;

const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

/** One decision of all three layers, on random readings. */
function freqparOn(cores: number, random: Random): () => unknown {
  const groups = times(cores / GROUP, () =>
    times(GROUP, () => ({
      speed: random.uniform(0.5, 1),
      watts: random.uniform(1, 3),
      l1: random.uniform(1e3, 1e4),
      l2: random.uniform(0, 1e3),
    })),
  );
  const [lows, highs] = [0.5, 1].map((bound) => times(GROUP, () => bound));
  return () =>
    partition(
      nextQuota(0.8 * cores, 2 * cores, 1.9 * cores, 3, cores / 2, cores),
      groups.map((members) => ({
        efficiency: members.reduce((sum, { speed, watts }) => sum + speed / watts, 0),
        criticalities: members.map(({ l1, l2 }) => criticality(l1, l2, 33)),
        lows,
        highs,
      })),
    );
}

const steepestDropOn = (levels: number) => (cores: number, random: Random) => {
  const clocks = times(levels, (level) => 0.5 + level / 2 / (levels - 1));
  const forecasts = times(cores, () => {
    const [watts, speed] = [random.uniform(1, 3), random.uniform(0.5, 1)];
    return {
      watts: clocks.map((clock) => watts * pow(clock, 3)),
      instructions: clocks.map((clock) => speed * clock),
    };
  });
  return () => planSteepestDrop(forecasts, 0.75 * 2 * cores);
};

/** CPU seconds for one call, as the least of several batches, of which the first also warms the compiler up. */
function secondsOf(decide: () => unknown): number {
  const batch = () => {
    const before = process.cpuUsage();
    for (let calls = 1; ; calls++) {
      decide();
      const { user, system } = process.cpuUsage(before);
      if (user + system >= 15_000) return (user + system) / 1e6 / calls;
    }
  };
  return Math.min(...times(5, batch));
}

export function decisionTime(): Findings {
  const algorithms = {
    freqpar: freqparOn,
    'steepest-drop, 2 levels': steepestDropOn(2),
    'steepest-drop, 51 levels': steepestDropOn(51),
  };
  const series = Object.entries(algorithms).map(([name, on]) => ({
    name,
    x: SIZES,
    y: SIZES.map((cores) => secondsOf(on(cores, new Random(1, name)))),
  }));
  const [own, , rival] = series.map(({ y }) => y[SIZES.length - 1]);
  const note = 'CPU time on this host, so it differs from run to run.';
  return {
    claims: [
      trend({
        id: 'decision-time',
        statement: 'A decision for 4,096 cores takes under a millisecond',
        paper: 650e-6,
        unit: 's',
        samples: [own],
        holds: (seconds) => seconds < 1e-3,
        note,
      }),
      trend({
        id: 'decision-time-rival',
        statement: 'Steepest Drop with 51 levels takes longer there',
        paper: 20e-3,
        unit: 's',
        samples: [rival],
        holds: (seconds) => seconds > own,
        note,
      }),
    ],
    figures: [
      {
        id: 'decision-time',
        title: 'Figure 8: the time of one decision',
        style: 'lines',
        x: { label: 'cores', unit: '' },
        y: { label: 'CPU time', unit: 's' },
        series,
      },
    ],
  };
}
