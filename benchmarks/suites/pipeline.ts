import { Random } from '@wattloom/kernel';
import { firstPlan, planExact } from '@wattloom/pipeline-dvfs';
import { cpuSeconds, type Figure } from '../measure.js';

const FREQUENCIES = Array.from({ length: 16 }, (_, level) => 1 + level / 5);

function pipelineOf(width: number, random: Random) {
  const node = () => {
    const [cycles, slope] = [random.uniform(100, 1000), random.uniform(0.8, 1.2)];
    return {
      seconds: FREQUENCIES.map((each) => cycles / each),
      watts: FREQUENCIES.map((each) => slope * each * (0.6 + 0.2 * each) ** 2),
    };
  };
  return Array.from({ length: 64 / width }, () => Array.from({ length: width }, node));
}

export default async function* (): AsyncIterable<Figure> {
  let slowest = 0;
  for (const width of [1, 2, 4, 8]) {
    for (let percent = 15; percent < 100; percent += 5) {
      const pipeline = pipelineOf(width, new Random(percent));
      slowest = Math.max(
        slowest,
        await cpuSeconds(() => planExact(pipeline, (percent / 100) * firstPlan(pipeline).watts)),
      );
    }
  }
  yield {
    name: 'exact plan of 64 nodes and 16 levels, the slowest of 68',
    measured: slowest,
    unit: 's',
    target: { atMost: 1 },
  };
}
