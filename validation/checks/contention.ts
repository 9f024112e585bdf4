// Predicts programs that share a memory from their runs alone, with one memory for each machine.
import path from 'node:path';
import { cpiStack, type Phase, type Program } from '@wattloom/contracts';
import { sum } from '@wattloom/importers';
import { metricsOf, near, type Row } from '../rows.js';
import { fieldsIn } from '../tables.js';
import { dvfsOf, runAt } from './schedules.js';

/** From SP alone: the bandwidth that 16 cores cannot pass, and its share of writes. The latency is assumed. */
const XEON = { bandwidth: '43.6 GB/s', latency: '70 ns', writes: '17%' };
const XEON_CLOCK = 2.1e9;
const XEON_THREADS = 8;
/** The counters give all stalls together. They are split by these latencies, which are assumed. */
const XEON_SECONDS = { hit: 18e-9, miss: 90e-9 };

/** Fitted to the three runs of lu.ncont-x4, so only those of lu.cont are predictions. */
const COMET = { bandwidth: '44.5 GB/s' };

/** A row of the log is a phase of each thread. Time that no core was busy in is taken as computing. */
function xeonRun(data: string, name: string) {
  const [header, ...lines] = fieldsIn(path.join(data, `truth/xeon-pairs/${name}.csv.gz`));
  const rows = lines.map((line) =>
    Object.fromEntries(header.map((column, at) => [column, Number(line[at])])),
  );
  const steps = rows.map(
    ({ instructions, cycles, stall_cycles, wall_cycles, l2miss, l3miss }): Phase => {
      const seconds = wall_cycles / XEON_CLOCK;
      const [hits, misses] = [
        Math.max(0, l2miss - l3miss) * XEON_SECONDS.hit,
        l3miss * XEON_SECONDS.miss,
      ];
      const stalled = ((seconds * stall_cycles) / cycles) * (misses / (hits + misses));
      const each = instructions / XEON_THREADS;
      return {
        kind: 'phase',
        instructions: each,
        cpi: cpiStack({ base: ((seconds - stalled) * XEON_CLOCK) / each }),
        memoryTime: stalled / each,
        l1Misses: l2miss / instructions,
        l2Misses: l3miss / instructions,
        activity: 1,
      };
    },
  );
  const threads = Array.from({ length: XEON_THREADS }, () => ({ steps }));
  const program: Program = { name, origin: 'imported', source: 'Counters of a Xeon.', threads };
  return { program, time: sum(rows.map(({ wall_cycles }) => wall_cycles)) / XEON_CLOCK };
}

async function* xeon(data: string): AsyncIterable<Row> {
  for (const partner of ['fluidanimate', 'freqmine', 'kmeans']) {
    const names = [partner, 'SP'];
    const apps = names.map((name) => ({
      name,
      file: { name, data: xeonRun(data, `${name}-solo-8core`).program },
    }));
    const models = {
      workload: { apps },
      'core-model': { frequency: `${XEON_CLOCK} Hz` },
      dram: XEON,
    };
    const metrics = await metricsOf({ models }, data);
    for (const name of names) {
      const { time } = xeonRun(data, `${partner}+SP.${name}`);
      yield near(`Xeon, ${name} in ${partner}+SP`, metrics[`app.${name}.time`], time, 0.12, 's');
    }
  }
}

/** Four copies of a solo run, under the clocks that the four logged. */
async function* comet(data: string): AsyncIterable<Row> {
  const runOf = (name: string) => runAt(path.join('truth/comet', name), data);
  for (const [program, solos, policies] of [
    ['lu.ncont', ['ttsp', 'tsp'], ['ttsp', 'tsp', 'ondemand']],
    ['lu.cont', ['ttsp'], ['ttsp', 'tsp', 'ondemand']],
  ] as const)
    for (const solo of solos)
      for (const policy of policies) {
        const [from, to] = [
          await runOf(`${program}-solo-${solo}`),
          await runOf(`${program}-x4-${policy}`),
        ];
        const file = {
          name: from.name,
          data: { ...from.program, threads: from.program.threads.slice(0, 4) },
        };
        const platform = {
          models: {
            workload: { apps: [{ file, copies: 4 }] },
            'core-model': {},
            dvfs: dvfsOf(to),
            dram: COMET,
          },
          controllers: { follow: { schedule: { name: to.name, data: to.schedule } } },
        };
        const { time } = await metricsOf(platform, data);
        yield near(`CoMeT, ${to.name} from ${from.name}`, time, to.time, 0.12, 's');
      }
}

export default async function* (folder: string): AsyncIterable<Row> {
  const data = path.join(folder, 'data');
  yield* xeon(data);
  yield* comet(data);
}
