import { sum } from '../../files/numbers.js';
import type { Dump } from './dumps.js';

/** What one core did in a dump. Times are in ticks. */
export interface Cpu {
  /** The same for `cpu0` and `switch_cpus0`, which are one core before and after a switch. */
  readonly key: string;
  /** The names of its models in the statistics. */
  readonly paths: readonly string[];
  readonly instructions: number;
  readonly period: number | undefined;
  readonly busy: number;
}

/** Where the CPU models of different versions count committed instructions, the surest first. */
const INSTRUCTIONS = [
  /^commitstats\d+\.numinsts$/,
  /^committedinsts(::total)?$/,
  /^commit\.committedinsts(::total)?$/,
  /^(execcontext\.)?thread\d+\.numinsts$/,
  /^numinsts$/,
];

function keyOf(path: string): string {
  const parts = path.replace(/\.core$/, '').split('.');
  const index = /\d*$/.exec(parts.pop() ?? '')?.[0];
  return `${parts.join('.')}#${Number(index)}`;
}

/** The clock of the nearest domain around a CPU. */
function periodOf(dump: Dump, path: string): number | undefined {
  for (const parts = path.split('.'); parts.length > 0; parts.pop()) {
    const clock = ['cpuclkdomain', 'clkdomain']
      .map((domain) => dump.get(`${parts.join('.')}.${domain}.clock`))
      .find(Boolean);
    if (clock) return clock;
  }
  return undefined;
}

function modelAt(dump: Dump, path: string, own: readonly (readonly [string, number])[]) {
  const ticks = dump.get('simticks') ?? 0;
  const valuesOf = (pattern: RegExp) =>
    own.filter(([name]) => pattern.test(name)).map(([, value]) => value);
  const instructions =
    INSTRUCTIONS.map((pattern) => sum(valuesOf(pattern))).find((count) => count > 0) ?? 0;
  const cycles = dump.get(`${path}.numcycles`) ?? 0;
  const period = periodOf(dump, path);
  // A core that slept is charged all cycles since it last ran, so the fraction is the better witness.
  const fraction = Math.max(0, ...valuesOf(/notidlefraction$/));
  const counted = period !== undefined && cycles > 0 ? cycles * period : ticks;
  return {
    instructions,
    period: period ?? (cycles > 0 ? ticks / cycles : undefined),
    busy: Math.min(ticks, counted, fraction > 0 ? fraction * ticks : ticks),
  };
}

/** Every core of a dump, idle ones too. */
export function cpusOf(dump: Dump): Cpu[] {
  const paths = [...dump.keys()].flatMap((name) =>
    name.endsWith('.numcycles') ? [name.slice(0, -'.numcycles'.length)] : [],
  );
  const owned = new Map(paths.map((path) => [path, [] as [string, number][]]));
  for (const [name, value] of dump) {
    for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1))
      owned.get(name.slice(0, dot))?.push([name.slice(dot + 1), value]);
  }
  const cpus = new Map<string, Cpu>();
  for (const [path, own] of owned) {
    const key = keyOf(path);
    const model = modelAt(dump, path, own);
    const core = cpus.get(key) ?? { key, paths: [], instructions: 0, period: undefined, busy: 0 };
    const worked = model.instructions > 0;
    cpus.set(key, {
      key,
      paths: [...core.paths, path],
      instructions: core.instructions + model.instructions,
      period: worked ? model.period : core.period,
      busy: Math.min(dump.get('simticks') ?? 0, core.busy + (worked ? model.busy : 0)),
    });
  }
  return [...cpus.values()];
}
