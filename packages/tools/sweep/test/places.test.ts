import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { needs } from '../../../../scripts/needs.js';
import { BIN } from '../../cli/test/support.js';
import { download, upload } from '../src/redis/files.js';
import { Spool } from '../src/runs/spool.js';
import { CHIP, GATED, laboratory, launch, PROBE, rowsOf, SQUARES, until } from './support.js';

const { test: redisTest, redis: hasRedis } = needs('redis');
// Such a test mostly waits for a lock or a limit to run out.
const waitingTest = hasRedis ? test.concurrent : redisTest;
const PASSWORD = 'hush/hush';

const listening = () =>
  new Promise((resolve) => {
    const server = net.createServer().listen(0, '127.0.0.1', () => resolve(server));
  });

async function closedPort() {
  const server = await listening();
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const urlOf = (port, password = PASSWORD) =>
  `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;

/** A Redis of this test's own, which saves nothing. */
async function startRedis(folder, port) {
  port ??= await closedPort();
  const flags = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--requirepass', PASSWORD];
  const server = launch('redis-server', flags.map(String), { cwd: folder });
  await until(() => server.output.stdout.includes('Ready to accept'));
  return { ...server, port, url: urlOf(port) };
}

describe('wherever it runs, a sweep gives the same table', () => {
  const { sweep, at, json, folder } = laboratory({
    'app.csv': 'instructions,cpi\n3000000,0.9\n7000000,1.3\n',
    'chip.yaml': `models:
  variation: { width: 2, height: 2 }
  core-model: { cores: 4 }
  dvfs: { domains: per-core }
  power-model: {}
  workload: { apps: [{ file: app.csv, copies: 3 }, { file: bundled:gzip, scale: 0.1 }] }`,
    'sweep.yaml': `platform: chip.yaml
axes:
  controller: [freqpar, priority]
  models.power-model.budget: { from: 50%, to: 90%, samples: 2 }
seeds: 3
metrics: ["*", speedup.fair]
baseline: { controller: priority }
pareto: { min: [energy], max: [speedup.fair] }`,
  });
  let table;
  beforeAll(async () => {
    table = (await sweep('--csv', '--workers', '1')).stdout;
    expect(table.split('\n').length).toBeGreaterThan(50);
  });

  test('and each point equals a run of its own', async () => {
    const rows = rowsOf(await sweep('--json', '--each-seed')).filter(({ seed }) => seed === 3);
    const budget = rows.at(-1)['models.power-model.budget'];
    const settings = ['--set', 'seed=3', '--set', `models.power-model.budget=${budget}`];
    const { runs } = json('compare', 'chip.yaml', '--controllers', 'freqpar,priority', ...settings);
    for (const { controller, metrics } of runs) {
      const own = rows.filter(
        (row) => row.controller === controller && row['models.power-model.budget'] === budget,
      );
      expect(Object.fromEntries(own.map(({ metric, value }) => [metric, value]))).toEqual(metrics);
    }
  });

  test('with two workers', async () => {
    expect(await sweep('--csv', '--workers', '2', '--store', 'two')).toMatchObject({
      stdout: table,
      stderr: expect.stringContaining('12 made now'),
    });
  });

  test("in the Slurm example's shards, but only when all of them are there", async () => {
    fs.mkdirSync(at('bin'));
    fs.symlinkSync(BIN, at('bin/wattloom'));
    const task = (id) => {
      fs.copyFileSync(at('sweep.yaml'), at(`${id}.yaml`));
      const slurm = { SLURM_ARRAY_TASK_ID: id, SLURM_ARRAY_TASK_COUNT: 2, SLURM_CPUS_PER_TASK: 1 };
      const env = { ...process.env, ...slurm, PATH: `${at('bin')}:${process.env.PATH}` };
      const script = path.resolve('examples/sweeps/array.sbatch');
      return launch('bash', [script, `${id}.yaml`], { cwd: folder, env }).ended;
    };
    for (const { stderr } of await Promise.all([1, 2].map(task)))
      expect(stderr).toContain('6 made now');
    expect(await sweep('--csv', '--store', '1.store', '--merge')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('6 of 12 points are missing'),
    });
    expect(await sweep('--csv', '--store', 'all', '--merge', '1.store', '2.store')).toMatchObject({
      status: 0,
      stdout: table,
    });
  });

  redisTest('through Redis, with a worker that has none of the files', async () => {
    const { url } = await startRedis(folder);
    const worker = laboratory().start('worker', '--redis', url, '--workers', '2');
    const ended = await sweep('--csv', '--redis', url, '--store', 'redis', '--report', 'page.html');
    expect(ended).toMatchObject({ status: 0, stdout: table });
    worker.child.kill('SIGTERM');
    const { status, stderr } = await worker.ended;
    expect(status).toBe(0);
    expect(stderr + ended.stderr + fs.readFileSync(at('page.html'))).not.toContain('hush');
  });
});

waitingTest(
  'every point is there once after a worker, the sweep and Redis were killed',
  async () => {
    const home = laboratory(GATED);
    const away = laboratory({ 'renamed.mjs': PROBE });
    const kill = ({ child, ended }) => child.kill('SIGKILL') && ended;
    const first = await startRedis(home.folder);
    const { url, port } = first;
    const startWorker = () =>
      away.start('worker', '--redis', url, '--workers', '1', '--allow', './renamed.mjs');
    const startSweep = () => home.start('sweep', 'sweep.yaml', '--redis', url, '--json');
    const startsOf = (id) => away.started().filter((each) => each === id).length;

    let [worker, sweep] = [startWorker(), startSweep()];
    await until(() => home.saved().length === 4 && startsOf(5) === 1);
    await kill(sweep);
    sweep = startSweep();
    await kill(worker);
    await until(() => sweep.output.stderr.includes('Waiting for a worker'));
    worker = startWorker();
    await until(() => away.started().length === 6);
    await kill(first);
    await until(() => [worker, sweep].every(({ output }) => output.stderr.includes('Lost Redis')));
    await startRedis(home.folder, port);
    fs.writeFileSync(away.at('open'), '');

    const ended = await sweep.ended;
    expect(ended).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/is back[^]*8 made now, 4 already/),
    });
    expect(rowsOf(ended).map(({ mean, seeds }) => [mean, seeds])).toEqual(
      SQUARES.map((square) => [square, 1]),
    );
    expect([home.saved().length, ...[1, 2, 3, 4].map(startsOf)]).toEqual([12, 1, 1, 1, 1]);
  },
);

waitingTest("a killed worker's job goes to another", async () => {
  const { start, at, folder, started } = laboratory(GATED);
  const { url } = await startRedis(folder);
  const startWorker = () =>
    start('worker', '--redis', url, '--workers', '1', '--allow', './probe.mjs');
  const [worker, sweep] = [startWorker(), start('sweep', 'sweep.yaml', '--redis', url, '--json')];
  await until(() => started().includes(5));
  worker.child.kill('SIGKILL');
  await worker.ended;
  fs.writeFileSync(at('open'), '');
  startWorker();
  expect(rowsOf(await sweep.ended).map(({ mean }) => mean)).toEqual(SQUARES);
  expect(started().filter((id) => id === 5)).toHaveLength(2);
});

waitingTest('a worker runs only what its operator allowed, and only its own version', async () => {
  const home = laboratory({
    ...GATED,
    'edited.mjs': `${PROBE} // edited`,
    'other.mjs': PROBE.replace("'probe'", "'other'"),
    'chip.yaml': CHIP,
    'sweep.yaml': `platform: chip.yaml
axes:
  with:
    cases:
      allowed: { observers: { ./probe.mjs: { id: 2 } } }
      edited: { observers: { ./edited.mjs: {} } }
      other: { observers: { ./other.mjs: {} } }
      program: { controllers.bridge.command: [touch, mark] }
metrics: [square]`,
  });
  const { url, port } = await startRedis(home.folder);
  const worker = home.start('worker', '--redis', url, '--workers', '1', '--allow', './probe.mjs');
  const ended = await home.sweep('--redis', url, '--json');
  expect(rowsOf(ended).map(({ mean, error }) => mean ?? error)).toEqual([
    4,
    "a worker refused it: the ./edited.mjs that it loaded differs from the sweep's.",
    'a worker refused it: it was not started with --allow ./other.mjs.',
    'a worker refused it: it was not started with --allow bridge.',
  ]);
  expect([ended.status, home.started(), fs.existsSync(home.at('mark'))]).toEqual([1, [2], false]);

  const redis = new Redis({
    host: '127.0.0.1',
    port,
    password: PASSWORD,
    maxRetriesPerRequest: null,
  });
  const version = /version (\S+)/.exec(worker.output.stderr)[1];
  const queue = new Queue(encodeURIComponent(version), { connection: redis, prefix: 'wattloom' });
  try {
    const spool = new Spool(home.at('tmp'));
    const old = { version: '0.0.1', platform: {}, inputs: [], plugins: [], fairSpeedup: false };
    const recipe = await spool.put([Buffer.from(JSON.stringify(old))]);
    await upload(redis, spool, recipe);
    await queue.add('point', { recipe, seed: 1 });
    await until(() => worker.output.stderr.includes('for version'));
    expect(worker.output.stderr).toContain(
      `refused it: it is for version 0.0.1, and the worker has ${version}`,
    );
  } finally {
    await queue.close();
    redis.disconnect();
  }
});

async function expectRefusal(args, message) {
  const { start } = laboratory({ 'sweep.yaml': 'platform: { duration: 1 ms }' });
  const { status, stdout, stderr } = await start(...args).ended;
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stdout + stderr).not.toContain('hush');
}

test.concurrent(
  'a Redis that is not there, or is silent, ends the command, and no password is shown',
  async () => {
    const [port, silent] = [await closedPort(), await listening()];
    silent.on('connection', (socket) => socket.on('error', () => undefined).resume());
    const closed = `Redis at 127.0.0.1:${port} cannot be reached: nothing listens there.`;
    await Promise.all([
      expectRefusal(['worker', '--redis', urlOf(port)], closed),
      expectRefusal(['sweep', 'sweep.yaml', '--redis', urlOf(port)], closed),
      expectRefusal(
        ['worker', '--redis', urlOf(silent.address().port)],
        /did not answer within 5 s/,
      ),
      expectRefusal(
        ['worker', '--redis', `redis://:${PASSWORD}@127.0.0.1:${port}`],
        /must be redis:/,
      ),
      expectRefusal(['sweep', 'sweep.yaml', `--reddis=${urlOf(port)}`], /unknown option/),
    ]).finally(() => silent.close());
  },
);

redisTest('so does a wrong password', async () => {
  const { port } = await startRedis(laboratory().folder);
  await expectRefusal(['worker', '--redis', urlOf(port, 'hush-wrong')], /it refuses the password/);
});

redisTest('an input of several blocks arrives whole, or is sent again', async () => {
  const [here, there] = [laboratory(), laboratory()].map(({ at }) => new Spool(at('tmp')));
  const { port } = await startRedis(here.folder);
  const redis = new Redis({ host: '127.0.0.1', port, password: PASSWORD });
  try {
    const chunks = [Buffer.alloc(2.5e6, 'abc'), Buffer.alloc(0), Buffer.from('end')];
    const digest = await here.put(chunks);
    await upload(redis, here, digest);
    await redis.hset(`wattloom:file:${digest}`, 1, 'damaged');
    expect(await download(redis, there, digest)).toBe(false);
    await upload(redis, here, digest);
    expect(await download(redis, there, digest)).toBe(true);
    expect([...there.get(digest)].map((chunk, at) => chunks[at].equals(chunk))).toEqual([
      true,
      true,
      true,
    ]);
  } finally {
    redis.disconnect();
  }
});

waitingTest(
  "a sweep outlives an evicted queue, and a worker's cleaned temporary folder",
  async () => {
    const [home, away] = [laboratory(GATED), laboratory({ 'probe.mjs': PROBE })];
    const { url } = await startRedis(home.folder);
    const sweep = home.start('sweep', 'sweep.yaml', '--redis', url, '--json');
    away.start('worker', '--redis', url, '--workers', '1', '--allow', './probe.mjs');
    await until(() => away.started().includes(5));
    for (const name of fs.readdirSync(away.at('tmp')))
      fs.rmSync(away.at(`tmp/${name}`), { recursive: true });
    // Redis evicts what it likes: here a key of no account, and then by hand the worst one to lose.
    const redis = new Redis(url);
    await redis.set('ballast', Buffer.alloc(2 ** 23), 'EX', 100);
    await redis.config('SET', 'maxmemory-policy', 'volatile-ttl');
    await redis.config('SET', 'maxmemory', 2 ** 23);
    await redis.del(await redis.keys('wattloom:*:wait'));
    redis.disconnect();
    fs.writeFileSync(away.at('open'), '');
    const ended = await sweep.ended;
    expect(ended).toMatchObject({ status: 0, stderr: expect.stringContaining('evicts keys') });
    expect(rowsOf(ended).map(({ mean }) => mean)).toEqual(SQUARES);
  },
);
