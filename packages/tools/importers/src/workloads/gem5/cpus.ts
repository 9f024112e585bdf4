import { sum } from '@wattloom/kernel';
import { pathOf, type Dump } from './dumps.js';

/** What one CPU model did in a dump. A core that is switched has several. */
export interface Cpu {
  readonly path: string;
  /** The same for models that may be one core, such as `cpu0` and `switch_cpus0`. */
  readonly seat: string;
  readonly instructions: number;
  readonly cycles: number;
  /** Those of its cycles in which it was not scheduled. */
  readonly idleCycles: number;
  /** The share of the dump in which it ran, where the model tells. */
  readonly fraction: number | undefined;
  readonly isKvm: boolean;
}

/** Where the CPU models of different versions count committed instructions, the most reliable first. */
const INSTRUCTIONS = [
  /^commitstats\d+\.numinsts$/,
  /^committedinsts(::total)?$/,
  /^commit\.committedinsts(::total)?$/,
  /^(execcontext\.)?thread\d+\.numinsts$/,
  /^numinsts$/,
];

/** A model's name taken apart, as `board.processor`, `big` and 1. */
export function partsOf(path: string): { parent: string; stem: string; index: number } {
  const parts = path.replace(/\.core$/, '').split('.');
  const [, stem = '', index] = /^(.*o3|.*?)(\d*)$/.exec(parts.pop() ?? '') ?? [];
  return { parent: parts.join('.'), stem, index: Number(index) };
}

function cpuOf(dump: Dump, path: string, own: readonly (readonly [string, number])[]): Cpu {
  const valuesOf = (pattern: RegExp) =>
    own.filter(([name]) => pattern.test(name)).map(([, value]) => value);
  const { parent, index } = partsOf(path);
  return {
    path,
    seat: `${parent}#${index}`,
    instructions:
      INSTRUCTIONS.map((pattern) => sum(valuesOf(pattern))).find((count) => count > 0) ?? 0,
    cycles: dump.get(`${path}.numcycles`) ?? 0,
    idleCycles: dump.get(`${path}.idlecycles`) ?? 0,
    fraction: Math.max(0, ...valuesOf(/notidlefraction$/)) || undefined,
    isKvm: dump.has(`${path}.numvmexits`),
  };
}

/** Every CPU model of a dump, idle ones too. A checker only repeats its CPU's work. */
export function cpusOf(dump: Dump): Cpu[] {
  const paths = [...dump.keys()]
    .filter((name) => name.endsWith('.numcycles') && !name.endsWith('.checker.numcycles'))
    .map(pathOf);
  const owned = new Map(paths.map((path) => [path, [] as [string, number][]]));
  for (const [name, value] of dump) {
    for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1))
      owned.get(name.slice(0, dot))?.push([name.slice(dot + 1), value]);
  }
  return [...owned].map(([path, own]) => cpuOf(dump, path, own));
}
