import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { needs } from '../../../../scripts/needs.js';
import { BIN, workspace } from '../../cli/test/support.js';

const { python, test: withPython } = needs('python');

const files = {
  'chip.yaml': `duration: 2 ms
models:
  core-model: { cores: 2 }
  dvfs: {}
  variation: {}
  power-model: {}
  workload: { apps: [{ profile: task-pool, threads: 2 }] }
observers: { ./chatty.mjs: {} }`,
  'chatty.mjs': `import { definePlugin } from '@wattloom/kernel';
export default definePlugin({ name: 'chatty', role: 'observer', start: () => console.log('hello') });`,
  'episodes.py': `import json, sys
from wattloom.env import WattloomEnv
env = WattloomEnv("chip.yaml", command=sys.argv[1:])

def episode(seed, illegal=()):
    env.reset(seed=seed)
    for action in illegal:
        try:
            env.step(action)
            sys.exit(f"{action} was taken")
        except ValueError:
            pass
    env.step([2, 2])
    return env.step([2, 2])[4]["metrics"]["energy"]

print(json.dumps([episode(7), episode(None), episode(None), episode(7, [[0, 99], [1], [-1, 0], [0.5, 0]]), episode(None)]))
env.close()
env.close()`,
};

withPython(
  'one seed fixes a series of different episodes, and an illegal action changes nothing',
  () => {
    const output = execFileSync(python, ['episodes.py', process.execPath, BIN], {
      cwd: workspace(files).folder,
      env: { ...process.env, PYTHONPATH: path.resolve('packages/tools/bridge/python') },
      stdio: 'pipe',
    });
    const energies = JSON.parse(output);
    expect(new Set(energies.slice(0, 3)).size).toBe(3);
    expect(energies.slice(3)).toEqual(energies.slice(0, 2));
  },
);
