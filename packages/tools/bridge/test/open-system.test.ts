import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { needs } from '../../../../scripts/needs.js';
import { BIN, workspace } from '../../cli/test/support.js';

const { python, test: withPython } = needs('python');
const [TS, PY] = ['cool-cores.ts', 'cool_cores.py'].map((name) =>
  path.resolve('examples/plugins', name),
);

const CHIP = `models:
  core-model: { cores: 9 }
  dvfs: { transition: 1 us }
  power-model: {}
  thermal: { tileSize: 1.2 mm, limit: 70 °C, noise: 0.2 }
  workload:
    jobs:
      rate: 600 Hz
      count: 30
      mix: [{ profile: compute-bound, scale: 0.2 }, { profile: barriers-uneven, threads: 3, scale: 0.1 }]
`;

function inPython(script, folder) {
  const env = { ...process.env, PYTHONPATH: path.resolve('packages/tools/bridge/python') };
  return JSON.parse(
    execFileSync(python, ['-c', script, process.execPath, BIN], { cwd: folder, env }),
  );
}

withPython(
  'a policy that admits, migrates and gates gives identical metrics in both languages',
  () => {
    const { json } = workspace({ 'chip.yaml': CHIP });
    const under = (controllers) =>
      json('run', 'chip.yaml', '--set', `controllers=${JSON.stringify(controllers)}`);
    const drives = ['levels', 'placement', 'gating', 'admission'];
    const own = under({ [TS]: {} });
    expect(under({ bridge: { command: [python, PY], drives } })).toEqual(own);
    expect(own.metrics['cores.migrations']).toBeGreaterThan(20);
    expect(own.metrics['jobs.wait.mean']).toBeGreaterThan(0);
    for (const file of [TS, PY])
      expect(fs.readFileSync(file, 'utf8').split('\n').length).toBeLessThan(50);
  },
);

withPython(
  'a learner finishes every job with random actions, and illegal ones change nothing',
  () => {
    const script = `import json, random, sys
from wattloom.env import WattloomEnv
env = WattloomEnv("chip.yaml", command=sys.argv[1:], drives=("levels", "placement", "gating", "suspension", "admission"))

def episode(illegal):
    env.reset(seed=3)
    draw, info = random.Random(1), {}
    bits = lambda count, chance: [int(draw.random() < chance) for _ in range(count)]
    while not info:
        for action in illegal:
            try:
                env.step(action)
                sys.exit(f"{action} was taken")
            except ValueError:
                pass
        info = env.step({
            "levels": [draw.randrange(7) for _ in range(9)],
            "targets": [draw.randrange(9) for _ in range(9)],
            "gated": bits(9, 0.4),
            "suspended": bits(len(env.chip.threads), 0.2),
            "offered": bits(9, 0.7),
        })[4]
    return info["metrics"]

wrong = [{"wake": list(range(9)), "starts": [{"job": 999}]}, {"gated": [1] * 9, "levels": [9] * 9}, {"targets": [9] * 9}]
print(json.dumps([episode([]), episode(wrong)]))
env.close()`;
    const [plain, disturbed] = inPython(script, workspace({ 'chip.yaml': CHIP }).folder);
    expect(plain['jobs.completed']).toBe(30);
    expect(plain['cores.migrations']).toBeGreaterThan(100);
    expect(disturbed).toEqual(plain);
  },
);

withPython("a trace's jobs give its metrics and its charts, and a damaged one is refused", () => {
  const { json, folder, at } = workspace({ 'chip.yaml': CHIP });
  const { metrics } = json('run', 'chip.yaml', '--trace', 'chip.wlt', '--report', 'chip.html');
  const bytes = fs.readFileSync(at('chip.wlt'));
  fs.writeFileSync(at('cut.wlt'), bytes.subarray(0, -9));
  fs.writeFileSync(at('bad.wlt'), bytes.with(5000, bytes[5000] ^ 1));
  const script = `import json, wattloom
trace, faults = wattloom.read_trace("chip.wlt"), []
for name in ("cut.wlt", "bad.wlt", "chip.yaml"):
    try:
        wattloom.read_trace(name)
    except ValueError as error:
        faults.append(str(error))
print(json.dumps([trace.metrics, trace.jobs(), max(trace["thermal.hottest"].values), faults]))`;
  const [read, jobs, peak, faults] = inPython(script, folder);
  expect(read).toEqual(metrics);
  const total = jobs.finished.reduce((sum, end, job) => sum + end - jobs.arrived[job], 0);
  expect(total / 30).toBeCloseTo(metrics['jobs.response.mean'], 12);
  expect(peak).toBe(metrics['thermal.peak']);
  expect(faults.join()).toMatch(/cut short.*damaged.*not a Wattloom trace/);
  expect(fs.readFileSync(at('chip.html'), 'utf8')).toMatch(
    /Distribution of response times[^]*Each job from arrival to end/,
  );
});

test('a table of jobs is read with its units, and replays from the trace', () => {
  const { json, wattloom } = workspace({
    'jobs.csv': 'Arrival (ms);App;Deadline\n1,5;long;3 ms\n0;short;\n',
    'chip.yaml': `models:
  core-model: { cores: 1 }
  workload:
    jobs:
      table: jobs.csv
      mix: [{ name: short, phases: [{ instructions: 4e6 }] }, { name: long, phases: [{ instructions: 6e6 }] }]`,
  });
  const { metrics } = json('run', 'chip.yaml', '--trace', 'chip.wlt');
  expect(metrics).toMatchObject({
    time: 0.005,
    'job.long.response.mean': 0.0035,
    'jobs.missed': 1,
  });
  expect(wattloom('replay', 'chip.wlt', '--verify').status).toBe(0);
});
