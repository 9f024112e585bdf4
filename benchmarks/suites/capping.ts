import { planMaxBips } from '@wattloom/baselines';
import { Random } from '@wattloom/kernel';
import { planTpeq } from '@wattloom/tpeq';
import { medianCpuSeconds, type Figure } from '../measure.js';

const CASES = 50;

/** Cores with the powers and IPCs of TPEq's Table 2, within `spread` of each other, under a budget that binds. */
function casesOf(cores: number, spread: number) {
  const random = new Random(1, `${cores} ${spread}`);
  return Array.from({ length: CASES }, () => ({
    budget: cores * random.uniform(4.2, 6.4),
    forecasts: Array.from({ length: cores }, () => {
      const size = random.uniform(1 - spread, 1 + spread);
      const instructions = [0.65, 1.06, 1.13, 1.27, 1.36].map((ipc) => ipc * size);
      return {
        watts: [3.93, 5.43, 5.56, 6.51, 6.69].map((watts) => (watts * (1 + size)) / 2),
        instructions,
        progress: instructions,
      };
    }),
  }));
}

export default async function* (): AsyncIterable<Figure> {
  for (const spread of [0.001, 0.3]) {
    const cases = casesOf(16, spread);
    const seconds = await medianCpuSeconds(() =>
      cases.forEach(({ forecasts, budget }) => planMaxBips(forecasts, budget)),
    );
    yield {
      name: `exact MaxBIPS, 16 cores within ${100 * spread}%`,
      measured: seconds / CASES,
      unit: 's',
      target: { atMost: 5e-3 },
    };
  }
  const cases = casesOf(1024, 0.3);
  const seconds = await medianCpuSeconds(() =>
    cases.forEach(({ forecasts, budget }) => planTpeq(forecasts, budget)),
  );
  yield {
    name: "TPEq's optimizer, 1,024 cores",
    measured: seconds / CASES,
    unit: 's',
    target: { atMost: 5e-3 },
  };
}
