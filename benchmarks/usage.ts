import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

export const BIN = 'packages/tools/cli/bin/wattloom.js';

const PROBE = `if (require('worker_threads').isMainThread)
  process.on('exit', () => require('fs').writeSync(3, JSON.stringify(process.resourceUsage())))`;

export interface Usage {
  /** Of CPU time, over all threads. */
  readonly seconds: number;
  readonly elapsed: number;
  /** The peak memory. */
  readonly bytes: number;
}

/** What a whole process of Node takes. `probe` is a path for a scratch file that ends in `.cjs`. */
export function usageOf(probe: string, args: readonly string[]): Usage {
  fs.writeFileSync(probe, PROBE);
  const began = performance.now();
  const { output, status } = spawnSync(process.execPath, ['--require', probe, ...args], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  const elapsed = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${output[2]}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(String(output[3]));
  const seconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { seconds, elapsed, bytes: usage.maxRSS * 1024 };
}
