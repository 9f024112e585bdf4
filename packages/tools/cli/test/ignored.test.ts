import { bundled } from '@wattloom/cli';
import { describePlatform, prepare, run } from '@wattloom/runner';

const workload = { apps: [{ phases: [{ instructions: 1e5 }] }] };
const THREADS = { workload, 'core-model': {}, dvfs: {}, 'power-model': {} };
const pipeline = (rest = {}) => ({
  'fpga-mpsoc-fifo': { pipeline: 'even-chain', packets: { count: 20 }, ...rest },
});
const warningsOf = async (platform) =>
  (await run(await prepare(describePlatform(platform), bundled))).warnings;

test.each([
  ['workload: it takes no part', { models: { ...pipeline(), workload } }],
  ['channels has no effect', { models: pipeline({ channels: [{ from: 'a', to: 'b' }] }) }],
  [
    'packets.burst has no effect',
    { models: pipeline({ packets: { pattern: 'poisson', rate: 1e5, burst: 3, count: 20 } }) },
  ],
  [
    'frequency has no effect, since dvfs',
    { models: { ...THREADS, 'core-model': { frequency: '3 GHz' } } },
  ],
  [
    'penalty and completion have no effect',
    { models: THREADS, controllers: { 'clustered-dvfs': { penalty: 9, completion: '50%' } } },
  ],
  [
    'effort has no effect',
    {
      duration: '1 us',
      models: { variation: { technology: '16nm' }, 'noc-mesh': { fidelity: 'fast' } },
      controllers: { vpm2: { graph: 'examples/data/three-pipelines.csv', tdp: '40 W', effort: 3 } },
    },
  ],
])('a warning says that %s', async (text, platform) => {
  expect(await warningsOf(platform)).toEqual([expect.stringContaining(text)]);
});

test('a default that is written out, as in a trace, gets no warning', async () => {
  const packets = { pattern: 'poisson', rate: 1e5, burst: 8, count: 20 };
  expect(await warningsOf({ models: pipeline({ packets, channels: [] }) })).toEqual([]);
});
