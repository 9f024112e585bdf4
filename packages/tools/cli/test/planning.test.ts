import path from 'node:path';
import { catalogue } from '@wattloom/cli';
import { prepare, readPlatformFile, run, withSettings } from '@wattloom/runner';

async function outcomeOf(name, ...settings) {
  const file = path.resolve(`packages/tools/cli/test/fixtures/cases/${name}.yaml`);
  return run(await prepare(withSettings(readPlatformFile(file), settings), catalogue));
}

/** Of a run that has nothing to warn of. */
async function metricsOf(...args) {
  const { metrics, warnings } = await outcomeOf(...args);
  expect(warnings).toEqual([]);
  return metrics;
}

const NO_GRAPH = 'models.noc-mesh.application=';

describe('a plan is made for the chip that runs it', () => {
  test('clusters on a varied die cost what they do as domains', async () => {
    const { metrics, notes } = await outcomeOf('clusters-on-varied-die');
    const pasted = await metricsOf(
      'clusters-on-varied-die',
      `models.dvfs.domains=${notes[0].split('domains: ')[1]}`,
      'controllers.clustered-dvfs.grouping=domains',
    );
    expect(pasted['clustered-dvfs.cost'] / metrics['clustered-dvfs.cost']).toBeCloseTo(1, 2);
    expect(pasted.energy / metrics.energy).toBeCloseTo(1, 2);
  });

  test('levels that the cores do not have make no mapping feasible', async () => {
    await expect(outcomeOf('core-levels')).rejects.toThrow(
      /draw at least 5.1 W. coreLevels cannot/,
    );
  });

  test('the fastest cores are those that take the least time', async () => {
    expect((await metricsOf('core-types')).time).toBeCloseTo(5e-4, 9);
  });

  test('a pipeline is planned for the cores that its nodes were moved to', async () => {
    const metrics = await metricsOf('moved-pipeline');
    expect(metrics['packets.throughput'] / metrics['plan.throughput']).toBeCloseTo(1, 2);
  });

  test('a schedule is made for the mapped threads', async () => {
    const metrics = await metricsOf('mapped-then-clustered');
    expect(metrics['app.w.time']).toBeLessThanOrEqual(metrics['clustered-dvfs.deadline']);
  });

  test('gated cores do not slow a shared clock', async () => {
    const shared = await metricsOf('dark-cores-set-the-clock');
    const own = await metricsOf('dark-cores-set-the-clock', 'models.dvfs.domains=per-core');
    expect(shared.time / own.time).toBeLessThan(1.03);
  });

  test('a pipeline keeps its budget beside a hungry mesh, and when it is hot', async () => {
    const metrics = await metricsOf(
      'moved-pipeline',
      'models.noc-mesh={ fidelity: fast, leakage: 0.5 W }',
      'models.thermal={ start: 60 W, convection: { resistance: 1 } }',
      'duration=10 ms',
    );
    expect(metrics['power.mean']).toBeLessThan(40.2);
    expect(metrics['power.mean']).toBeGreaterThan(36);
  });

  test('and a run that departs from its plan says why', async () => {
    const { warnings } = await outcomeOf(
      'moved-pipeline',
      'models.noc-mesh={ fidelity: fast, frequency: 5 MHz }',
    );
    expect(warnings.join()).toMatch(/where it planned for .* since packets wait for the mesh/);
    const hot = await outcomeOf('core-types', 'controllers.fastest-first.activities=[10%, 10%]');
    expect(hot.warnings.join()).toMatch(/since the tasks are more active/);
  });
});

describe('tasks live on tiles', () => {
  test("a mapper moves a graph's tasks, by the graph's own channels", async () => {
    const periodUnder = async (controllers, ...rest) =>
      (await metricsOf('dataflow-on-mesh', NO_GRAPH, `controllers=${controllers}`, ...rest))[
        'dataflow.period'
      ];
    const periods = [];
    for (const mapper of ['{}', '{ vpm2: {} }', '{ top-left-corner: {} }'])
      periods.push(await periodUnder(mapper));
    expect(new Set(periods).size).toBe(3);
    // A token of five flits takes a link for five cycles at least.
    expect(await periodUnder('{ vpm2: {} }', 'models.noc-mesh.frequency=1 MHz')).toBeGreaterThan(
      4e-6,
    );
  });

  test("a mapped application's traffic holds up its threads", async () => {
    const pair = [
      'models.variation=false',
      'controllers=',
      'models.noc-mesh.application.outstanding=1',
      'models.noc-mesh.application.rate=0.5%',
      'models.workload.apps.0.cores=[0, 1, 2, 3]',
    ];
    const timeAt = async (clock) =>
      (await metricsOf('dark-cores-set-the-clock', ...pair, `models.noc-mesh.frequency=${clock}`))[
        'app.w.time'
      ];
    // The busiest task sends a packet in 1,000 instructions, and waits 16 cycles for it.
    expect(
      ((await timeAt('100 MHz')) - (await timeAt('200 MHz'))) / (2000 * 16 * 5e-9),
    ).toBeCloseTo(1, 1);
  });

  test('a mapper hands over to a controller that swaps threads', async () => {
    const swap = 'controllers.thread-swap={ period: 100 us }';
    const [before, after] = [
      await metricsOf('dataflow-on-mesh', NO_GRAPH),
      await metricsOf('dataflow-on-mesh', NO_GRAPH, swap),
    ];
    expect(after['thread-swap.swaps']).toBeGreaterThan(0);
    expect(after['dataflow.period']).toBeLessThan(before['dataflow.period']);
  });

  test('a graph runs on the big-little preset', async () => {
    const tasks = 'models={ fpga-mpsoc-fifo: { tasks: [{ name: a, cycles: 1800 }] } }';
    const on = async (controllers) =>
      (await metricsOf('swap-beside-pinned', tasks, `controllers=${controllers}`))[
        'dataflow.period'
      ];
    expect(await on('{}')).toBeCloseTo((1800 * 2.111) / 1416e6, 11);
    expect(await on('{ optimal-mapping: {} }')).toBeCloseTo(1e-6, 11);
  });
});

describe('thread swapping', () => {
  test('judges an idle core by what a governor would give it', async () => {
    const [swapped, left] = [
      await metricsOf('swap-under-ondemand'),
      await metricsOf('swap-under-ondemand', 'controllers.thread-swap=false'),
    ];
    expect(swapped.time).toBeLessThan(0.9 * left.time);
  });

  test('helps a thread beside a pinned one', async () => {
    expect((await metricsOf('swap-beside-pinned'))['app.b.time']).toBeCloseTo(5e8 / 1.8e9, 1);
  });

  test('optimal-mapping counts a feedback loop', async () => {
    const best = 1900 / 40e6 + 500 / 30e6;
    expect((await metricsOf('feedback-loop'))['dataflow.period']).toBeCloseTo(best, 9);
    const worst = 'models.fpga-mpsoc-fifo.mapping=[b, a, c, d]';
    expect((await metricsOf('feedback-loop', worst))['dataflow.period']).toBeCloseTo(best, 9);
  });
});
