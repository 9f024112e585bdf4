import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { log2, pow, RunError } from '@wattloom/kernel';
import { LINE, type Caches } from '../callgrind-options.js';
import type { Surroundings } from '../program.js';
import type { Tools } from './build.js';

/** The machine that a program is timed on. */
export interface Host {
  /** Hertz. */
  readonly clock: number;
  /** Seconds for a load that misses every cache. */
  readonly latency: number;
  /** Bytes a second that one core can stream. */
  readonly bandwidth: number;
}

const textOf = (file: string) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8').trim() : '');

/** The nearest cache that callgrind can simulate, whose sets are a power of two. */
function simulable(size: number, ways: number) {
  const sets = pow(2, Math.max(1, Math.floor(log2(size / LINE / ways))));
  const fitting = Math.max(1, Math.round(size / LINE / sets));
  return { size: sets * fitting * LINE, ways: fitting };
}

/** The first and the last caches of the host, as far as Linux lists them. */
export function hostCaches(folder = '/sys/devices/system/cpu/cpu0/cache'): Partial<Caches> {
  const caches: Partial<Record<keyof Caches, Caches['l2']>> = {};
  for (let index = 0; ; index++) {
    const field = (name: string) => textOf(path.join(folder, `index${index}`, name));
    const size = Math.min(2 ** 30, parseInt(field('size')) * 1024);
    if (!(size > 0)) return caches;
    const name = field('level') !== '1' ? 'l2' : field('type') === 'Data' ? 'l1d' : 'l1i';
    caches[name] = simulable(size, Math.min(32, Number(field('ways_of_associativity')) || 16));
  }
}

/** Measures the host once after each boot. */
export function measureHost({ helper, folder }: Tools): Host {
  const boot = textOf('/proc/sys/kernel/random/boot_id');
  const file = path.join(folder, 'host');
  const parse = (text: string) => {
    const [clock, latency, bandwidth] = text.split(' ').map(Number);
    return clock > 0 && latency > 0 && bandwidth > 0 ? { clock, latency, bandwidth } : undefined;
  };
  const [then, figures = ''] = textOf(file).split('\n');
  const known = then === boot && parse(figures);
  if (known) return known;
  const { stdout } = spawnSync(helper, ['host', String(hostCaches().l2?.size ?? 0)]);
  const host = parse(String(stdout));
  if (!host) throw new RunError(`${helper} could not measure the host's clock and memory.`);
  fs.writeFileSync(file, `${boot}\n${String(stdout)}`);
  return host;
}

export const hasCounters = ({ helper }: Tools, { cwd, env }: Surroundings): boolean =>
  spawnSync(helper, ['counters'], { cwd, env }).status === 0;
