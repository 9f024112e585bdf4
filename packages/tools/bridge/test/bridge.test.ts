import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Environment } from '@wattloom/bridge';
import { bundled } from '@wattloom/cli';
import { prepare, readPlatformFile, run, withSettings } from '@wattloom/runner';
import { needs } from '../../../../scripts/needs.js';
import { BIN, workspace } from '../../cli/test/support.js';

const example = (name) => path.resolve('examples/plugins', name);
const CHIP = example('chip.yaml');
const under = (controllers, ...settings) =>
  prepare(
    withSettings(readPlatformFile(CHIP), [
      `controllers=${JSON.stringify(controllers)}`,
      ...settings,
    ]),
    bundled,
  );
const { python, test: withPython } = needs('python');

withPython('the same policy in Python and in TypeScript gives identical metrics', () => {
  const { json } = workspace();
  const bridged = json(
    'run',
    CHIP,
    '--set',
    `controllers={ bridge: { command: [${python}, "${example('slowest_first.py')}"] } }`,
  );
  expect(bridged).toEqual(json('run', CHIP));
  expect(bridged.metrics['dvfs.transitions']).toBeGreaterThan(100);
});

withPython('the Python example learns the fastest level within the budget', () => {
  const env = { ...process.env, PYTHONPATH: path.resolve('packages/tools/bridge/python') };
  const output = execFileSync(python, [example('learn.py'), process.execPath, BIN], {
    env,
    encoding: 'utf8',
  });
  const rewards = [...output.matchAll(/reward (-?\d+)/g)].map(([, reward]) => Number(reward));
  expect(rewards.at(-1)).toBeGreaterThan(1.2 * rewards[0]);
  expect(output).toMatch(/best level 4\n$/);
});

needs('protoc', 'systemc').test(
  'a SystemC memory slows the cores as an M/D/1 queue does, and its energy is booked',
  async () => {
    const { folder, at } = workspace();
    execFileSync('protoc', ['-Iproto', `--cpp_out=${folder}`, 'wattloom/v1/bridge.proto']);
    execFileSync(
      'g++',
      [
        '-I.',
        // As one unit, so that protobuf's headers are parsed once.
        '-include',
        'wattloom/v1/bridge.pb.cc',
        example('memory.cpp'),
        '-lsystemc',
        '-lprotobuf',
        '-o',
        'memory',
      ],
      { cwd: folder },
    );
    const { metrics } = await run(
      await under(
        {},
        'duration=8 ms',
        `models.bridge-model={ command: ["${at('memory')}"], memory: true, component: dram }`,
      ),
    );
    const load = metrics['bridge-model.rate'] * 2e-9;
    expect(
      (metrics['bridge-model.latency'] - 42e-9) / ((load * 2e-9) / (2 * (1 - load))),
    ).toBeCloseTo(1, 1);
    expect(
      metrics['app.memory-bound.instructions'] /
        ((8 * 8e-3) / (0.25e-9 + 0.01 * metrics['bridge-model.latency'])),
    ).toBeCloseTo(1, 1);
    expect(metrics['energy.dram']).toBeGreaterThan(8e-3 * 0.5 * 2);
  },
  180_000,
);

const isAlive = (pid) => {
  try {
    process.kill(pid, 0);
    return !/\) Z /.test(
      fs.existsSync('/proc') ? fs.readFileSync(`/proc/${pid}/stat`, 'utf8') : '',
    );
  } catch {
    return false;
  }
};

test.each([
  [
    'dies',
    'echo out of memory >&2; exit 3',
    /bridge failed at 0 s: .*exited with status 3:\nout of memory/s,
  ],
  [
    'hangs after its first answer',
    "printf '\\0'; sleep 60",
    /bridge failed at 1 ms: .*did not answer within 1 s/s,
  ],
  ['writes text', 'echo hello; sleep 60', /no Reply: it begins "hello\\n"/],
  ['writes nonsense', "printf '\\002\\377\\377'; sleep 60", /no Reply/],
  [
    'asks for too few levels',
    "printf '\\003\\012\\001\\000'; sleep 60",
    /there are 16 domains, but 1 levels/,
  ],
])('a child that %s stops the run, and leaves no process', async (_, script, message) => {
  const { at } = workspace();
  const command = ['sh', '-c', `sleep 60 & echo $$ $! > "$0"; ${script}`, at('pids')];
  await expect(run(await under({ bridge: { command, timeout: '1 s' } }))).rejects.toThrow(message);
  expect(fs.readFileSync(at('pids'), 'utf8').trim().split(' ').map(Number).filter(isAlive)).toEqual(
    [],
  );
});

// Each program sends one Reply, and the run ends before a second is due.
const DOUBLE = '\\0'.repeat(8);
test.each([
  ['models.bridge-model', `\\012\\042\\010${DOUBLE}`, /"miss_time".*Set "memory: true"/],
  ['models.bridge-model', '\\003\\012\\001\\0', /"levels".*no effect/],
  ['controllers.bridge', `\\011\\031${DOUBLE}`, /"watts".*no effect/],
])('what %s does not read of an answer gets a warning (%#)', async (key, reply, warning) => {
  const command = ['sh', '-c', `printf '${reply}'; cat > /dev/null`];
  const platform = await under({}, 'duration=0.1 ms', `${key}=${JSON.stringify({ command })}`);
  expect((await run(platform)).warnings.join()).toMatch(warning);
});

test('a program that does not exist is named', async () => {
  await expect(run(await under({ bridge: { command: ['./nowhere'] } }))).rejects.toThrow(
    '"./nowhere" could not be started (ENOENT)',
  );
});

describe('an environment', () => {
  function play(environment, seed) {
    const outcomes = [{ observation: environment.reset(seed), reward: 0 }];
    while (!outcomes.at(-1).metrics) outcomes.push(environment.step({ levels: Array(16).fill(0) }));
    return outcomes;
  }

  test('takes the place of the controller, and gives the run that a controller of the same actions has', async () => {
    const outcomes = play(new Environment(await under({ freqpar: {} }), { period: '10 ms' }), 1);
    const { metrics } = await run(await under({ powersave: {} }));
    expect(outcomes).toHaveLength(11);
    expect(outcomes.at(-1)).toMatchObject({ truncated: true, terminated: false, metrics });
    expect(outcomes.reduce((sum, { reward }) => sum + reward * 1e7, 0)).toBeCloseTo(
      metrics.instructions,
      0,
    );
  });

  test('shows the mean power of a last, shorter step, and subtracts what is over the budget', async () => {
    const platform = await under({}, 'duration=2.5 ms', 'models.power-model.budget=1 W');
    const outcomes = play(new Environment(platform), 1).slice(1);
    const [first, second, { watts, instructions }] = outcomes.map(({ observation }) => observation);
    const { metrics, reward } = outcomes[2];
    expect((first.watts + second.watts + watts / 2) * 1e-3).toBeCloseTo(metrics.energy, 12);
    expect(reward).toBeCloseTo(instructions.reduce((a, b) => a + b) / 1e6 - (watts - 1), 9);
  });

  test('follows its seed', async () => {
    const environment = new Environment(await under({}, 'models.power-model.meter.noise=5%'), {
      period: '25 ms',
    });
    expect(play(environment, 7)).toEqual(play(environment, 7));
    expect(play(environment, 7)).not.toEqual(play(environment, 8));
  });
});
