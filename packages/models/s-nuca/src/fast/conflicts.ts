import type { AddressTrace } from '@wattloom/contracts';
import { log2, pow } from '@wattloom/kernel';
import type { L1Shape } from '../banks.js';
import type { Geometry } from '../geometry.js';
import { FileLines, LineBatch, WRITE_BACK } from '../lines.js';
import { measureReuse } from '../measure-reuse.js';
import { coldMisses, type Blend } from '../miss-curve.js';
import type { Options } from '../options.js';
import type { Reuse } from '../reuse.js';
import { L1Filter } from '../tags/l1-filter.js';
import { TagStore } from '../tags/tag-store.js';

const SAMPLE = 2 ** 20;
const MAX_LINES = 2 ** 22;

/**
 * A curve assumes that lines fall into sets at random. A real program's strides collide far more
 * often, or never. So the start of a trace is played on real tags, to see by how much its curve errs.
 */
export class Conflicts {
  /** The share of references that pass the L1. */
  readonly passing: number;
  private readonly references: number;
  private readonly reuse: Reuse;
  private readonly sample: LineBatch;
  private readonly count: number;
  private readonly known = new Map<number, number>();

  constructor(
    trace: AddressTrace,
    private readonly geometry: Geometry,
    l1: L1Shape | undefined,
    private readonly options: Options,
    private readonly blend: Blend,
  ) {
    ({ reuse: this.reuse, accesses: this.references } = measureReuse(trace, options.line, SAMPLE));
    const [lines, issued] = [
      new FileLines(trace, options.line, false),
      new LineBatch(this.references),
    ];
    lines.fill(issued, this.references);
    lines.close();
    this.sample = l1 ? new LineBatch(2 * this.references) : issued;
    this.count = l1
      ? new L1Filter(l1).filter(issued, this.references, this.sample)
      : this.references;
    const awaited = this.sample.kinds.subarray(0, this.count).filter((kind) => kind !== WRITE_BACK);
    this.passing = awaited.length / this.references;
  }

  /** What to add to the curve's miss ratio. It is measured at powers of two, and at all banks. */
  excess(banks: number): number {
    const below = pow(2, Math.floor(log2(banks)));
    const above = Math.min(2 * below, this.geometry.banks);
    if (banks === below || banks === above) return this.measured(banks);
    const part = (banks - below) / (above - below);
    return (1 - part) * this.measured(below) + part * this.measured(above);
  }

  private measured(wanted: number): number {
    const { sets, ways } = this.geometry;
    const banks = Math.min(wanted, Math.floor(MAX_LINES / (sets * ways)));
    const known = banks === 0 ? 0 : this.known.get(banks);
    if (known !== undefined) return known;
    const store = new TagStore({ cores: 1, banks, sets, ways }, this.options.mapping);
    store.rearrange([Array.from({ length: banks }, (_, bank) => bank)], () => undefined);
    const [{ high, low, kinds }, [mapping]] = [this.sample, store.mappings];
    let misses = 0;
    for (let at = 0; mapping && at < this.count; at++) {
      const hit = store.lru.access(mapping.setOf(high[at], low[at]), 0, high[at], low[at], 0);
      if (!hit && kinds[at] !== WRITE_BACK) misses++;
    }
    const expected = coldMisses(this.reuse, this.references, banks * sets * ways, this.blend);
    this.known.set(banks, (misses - expected) / this.references);
    return (misses - expected) / this.references;
  }
}
