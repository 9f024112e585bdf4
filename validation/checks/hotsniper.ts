import { between, metricsOf, near, type Row } from '../rows.js';

const levels = [
  { frequency: '1 GHz', voltage: '0.8 V' },
  { frequency: '4 GHz', voltage: '1.4 V' },
];

function platform(run: string, dvfs: object, budget?: string) {
  const workload = { apps: [{ file: `data/hotsniper/qimolin/${run}` }] };
  const models = { workload, 'core-model': { cores: 4 }, dvfs, 'power-model': { budget } };
  return { models, controllers: budget ? { freqpar: {} } : {} };
}

export default async function* (folder: string): AsyncIterable<Row> {
  const at = (run: string, start: string) => metricsOf(platform(run, { levels, start }), folder);
  const [fast, slow] = [
    await at('blackscholes2-4GHz', '4 GHz'),
    await at('blackscholes2-4GHz', '1 GHz'),
  ];
  yield near('blackscholes from 4 GHz: time at 4 GHz', fast.time, 31.4e-3, 0.03, 's');
  yield near('blackscholes from 4 GHz: power at 4 GHz', fast['power.mean'], 17.35, 0.05, 'W');
  yield near('blackscholes from 4 GHz: time at 1 GHz', slow.time, 122.76e-3, 0.05, 's');
  yield near('blackscholes from 4 GHz: power at 1 GHz', slow['power.mean'], 2.87, 0.1, 'W');
  for (const run of ['1GHz', 'ondemand']) {
    const { time } = await at(`blackscholes2-${run}`, '4 GHz');
    yield near(`blackscholes from ${run}: time at 4 GHz`, time, 31.4e-3, 0.05, 's');
  }
  yield near('x264: time at 4 GHz', (await at('x264-2-4GHz', '4 GHz')).time, 69.03e-3, 0.03, 's');

  const uncapped = await at('bodytrack2-4GHz', '4 GHz');
  yield near('bodytrack: time at 4 GHz', uncapped.time, 94.04e-3, 0.03, 's');
  const budget = 0.6 * uncapped['power.mean'];
  for (const [name, dvfs] of Object.entries({ 'two levels': { levels }, 'seven levels': {} })) {
    const capped = await metricsOf(platform('bodytrack2-4GHz', dvfs, `${budget} W`), folder);
    const subject = `bodytrack under freqpar at 60%, ${name}`;
    yield between(
      `${subject}: power over budget`,
      capped['power.mean'] / budget,
      -Infinity,
      1.02,
      '%',
    );
    yield between(`${subject}: the same where it binds`, capped['budget.use'], 0.9, Infinity, '%');
  }
}
