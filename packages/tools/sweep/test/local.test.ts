import fs from 'node:fs';
import { parse } from 'csv-parse/sync';
import { CHIP, GATED, laboratory, PROBE, rowsOf, SQUARES, until } from './support.js';

test.concurrent(
  'the table has the times, ratios and fronts that follow from the frequencies',
  async () => {
    const { sweep, at } = laboratory({
      'chip.yaml': CHIP,
      'sweep.yaml': `platform: chip.yaml
axes:
  size:
    cases:
      "=small, or so":
      large: { "models.workload.apps[0].phases[0].instructions": 4e7 }
  models.dvfs.start: { from: 1 GHz, to: 4 GHz, count: 3, scale: log }
seeds: 2
metrics: [time]
baseline: { models.dvfs.start: 2GHz }
pareto: { min: [time], per: [size] }`,
    });
    const rows = rowsOf(await sweep('--json', '-o', 'table.csv', '--report', 'page.html'));
    const expected = [
      ['=small, or so', 1e7],
      ['large', 4e7],
    ].flatMap(([size, instructions]) =>
      [1, 2, 4].map((gigahertz) => {
        const [time, ratio] = [instructions / (gigahertz * 1e9), 2 / gigahertz];
        return {
          ...{ size, 'models.dvfs.start': `${gigahertz} GHz`, metric: 'time', unit: 's' },
          ...{ seeds: 2, failed: 0, mean: time, low: time, high: time },
          ...{ ratio, ratioLow: ratio, ratioHigh: ratio, pareto: gigahertz === 4, error: null },
        };
      }),
    );
    expect(rows).toEqual(expected);
    expect(parse(fs.readFileSync(at('table.csv')), { from: 2 })).toEqual(
      expected.map((row) =>
        Object.values(row).map((field) => `${field ?? ''}`.replace(/^=/, "'=")),
      ),
    );
    expect(fs.readFileSync(at('page.html'), 'utf8')).toContain('Mean time over models.dvfs.start');
  },
);

test.concurrent(
  'a killed sweep goes on where it was, and a damaged file is made again',
  async () => {
    const { start, sweep, at, saved, started } = laboratory(GATED);
    const first = start('sweep', 'sweep.yaml', '--workers', '1');
    await until(() => saved().length === 4 && started().includes(5));
    first.child.kill('SIGKILL');
    await first.ended;
    fs.writeFileSync(at('open'), '');
    const second = await sweep('--json', '--workers', '1');
    expect(rowsOf(second).map(({ mean }) => mean)).toEqual(SQUARES);
    expect(started().sort((a, b) => a - b)).toEqual([1, 2, 3, 4, 5, 5, 6, 7, 8, 9, 10, 11, 12]);

    const file = at(`sweep.store/${saved()[0]}`);
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('"square":', '"square":1'));
    expect(await sweep('--json')).toMatchObject({
      stdout: second.stdout,
      stderr: expect.stringContaining('1 made now, 11 already'),
    });
    expect(saved()).toHaveLength(12);
  },
);

test.concurrent('Ctrl-C records no failure and leaves no temporary files', async () => {
  const { start, at, saved, started } = laboratory(GATED);
  const { child, ended } = start('sweep', 'sweep.yaml', '--workers', '1');
  await until(() => saved().length === 4 && started().includes(5));
  child.kill('SIGINT');
  expect(await ended).toMatchObject({
    status: 130,
    stderr: expect.stringContaining('interrupted'),
  });
  expect(fs.readdirSync(at('sweep.store'), { recursive: true }).join()).not.toContain('.failed');
  expect(fs.readdirSync(at('tmp'))).toEqual(['.keep']);
});

test.concurrent(
  'points that throw, exit or run too long fail alone, and leave no program behind',
  async () => {
    const { sweep, at } = laboratory({
      'probe.mjs': PROBE,
      'chip.yaml': `${CHIP}observers: { ./probe.mjs: { id: 3 } }`,
      'sweep.yaml': `platform: chip.yaml
axes:
  fault:
    cases:
      spins: { observers../probe.mjs.fault: spins }
      hangs: { controllers.bridge: { command: [sh, -c, "echo $$ >child.pid; exec sleep 60"], timeout: 1 min } }
      throws: { observers../probe.mjs.fault: throws }
      exits: { observers../probe.mjs.fault: exits }
      none:
metrics: [square]
pareto: { max: [square] }
timeLimit: 3 s`,
    });
    const ended = await sweep('--json', '--workers', '2');
    expect(ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('4 of 5 points failed'),
    });
    expect(
      rowsOf(ended).map(({ mean, failed, pareto, error }) => [mean, failed, pareto, error]),
    ).toEqual([
      [null, 1, null, 'it exceeded its time limit of 3 s.'],
      [null, 1, null, 'it exceeded its time limit of 3 s.'],
      [null, 1, null, 'probe failed at 0 s: =broken'],
      [null, 1, null, expect.stringContaining('exited with code: 3')],
      [9, 0, true, null],
    ]);
    const status = `/proc/${Number(fs.readFileSync(at('child.pid'), 'utf8'))}/status`;
    expect(fs.existsSync(status) && !/^State:\s*Z/m.test(fs.readFileSync(status, 'utf8'))).toBe(
      false,
    );
  },
);

test.concurrent(
  'a file that changes during a sweep fails the points that could have read it',
  async () => {
    const { start, at, saved, started } = laboratory({
      ...GATED,
      'weights.txt': '1',
      'sweep.yaml': `${GATED['sweep.yaml']}\ndepends: [weights.txt]`,
    });
    const { ended } = start('sweep', 'sweep.yaml', '--workers', '1');
    await until(() => started().includes(5));
    fs.writeFileSync(at('weights.txt'), '22');
    fs.writeFileSync(at('open'), '');
    expect((await ended).stderr).toMatch(/8 of 12 points failed:\n.*weights.txt has changed/);
    expect(saved()).toHaveLength(4);
  },
);

test.concurrent('a closed pipe does not hide a failed point', async () => {
  const { start } = laboratory({
    'probe.mjs': PROBE,
    'chip.yaml': `${CHIP}observers: { ./probe.mjs: {} }`,
    'sweep.yaml': 'platform: chip.yaml\naxes: { observers../probe.mjs.fault: [throws, none] }',
  });
  const { child, ended } = start('sweep', 'sweep.yaml', '--csv');
  child.stdout.destroy();
  expect((await ended).status).toBe(1);
});
