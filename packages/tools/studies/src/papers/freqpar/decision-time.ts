import { planSteepestDrop } from '@wattloom/baselines';
import { criticality, nextQuota, partition } from '@wattloom/freqpar';
import { mean, pow, Random } from '@wattloom/kernel';
import { extra, trend } from '../../claims.js';
import type { Findings } from '../../study.js';
import type { Expectation } from '../../verdict.js';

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

/** CPU seconds for one call, in each of several batches after one that warms the compiler up. */
function secondsOf(decide: () => unknown): number[] {
  const batch = () => {
    const before = process.cpuUsage();
    for (let calls = 1; ; calls++) {
      decide();
      const { user, system } = process.cpuUsage(before);
      if (user + system >= 15_000) return (user + system) / 1e6 / calls;
    }
  };
  return times(5, batch).slice(1);
}

export function decisionTime(): Findings {
  const algorithms = {
    freqpar: freqparOn,
    'steepest-drop, 2 levels': steepestDropOn(2),
    'steepest-drop, 51 levels': steepestDropOn(51),
  };
  const timed = Object.entries(algorithms).map(([name, on]) =>
    SIZES.map((cores) => secondsOf(on(cores, new Random(1, name)))),
  );
  const series = Object.keys(algorithms).map((name, index) => ({
    name,
    x: SIZES.map(String),
    y: timed[index].map(mean),
  }));
  const [own, , rival] = timed.map((sizes) => sizes[SIZES.length - 1]);
  const claim = (
    id: string,
    statement: string,
    paper: number,
    samples: number[],
    expected: Expectation,
  ) => extra('timed on the host', trend({ id, statement, paper, unit: 's', samples, expected }));
  return {
    claims: [
      claim('decision-time', "FreqPar's time for one decision on 4,096 cores", 650e-6, own, {
        below: 1e-3,
      }),
      claim('decision-time-rival', 'The time of Steepest Drop with 51 levels there', 20e-3, rival, {
        above: mean(own),
      }),
    ],
    figures: [
      {
        id: 'decision-time',
        title: 'Figure 8: the time of one decision',
        style: 'bars',
        x: { label: 'cores', unit: '' },
        y: { label: 'CPU time', unit: 's' },
        series,
      },
    ],
  };
}
