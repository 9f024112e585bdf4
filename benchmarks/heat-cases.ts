import fs from 'node:fs';
import type { Block } from '@wattloom/contracts';

type At = (name: string) => string;

/** A synthetic chip of the size of one that HotSpot 6 was timed on. */
export interface GridCase {
  readonly name: string;
  readonly rows: number;
  readonly columns: number;
  /** The blocks in each tile of each die. */
  readonly dies: readonly number[];
  readonly steps: number;
  readonly step?: number;
  readonly materials?: boolean;
  /** HotSpot's CPU seconds. */
  readonly seconds: number;
}

const square = { rows: 32, columns: 32 };
export const GRID_CASES: readonly GridCase[] = [
  { name: '2d-32', ...square, dies: [6], steps: 60, seconds: 1.26 },
  { name: '2d-64', rows: 64, columns: 64, dies: [6], steps: 60, seconds: 6.95 },
  { name: '2d-long', rows: 16, columns: 16, dies: [6], steps: 100, step: 0.01, seconds: 3.76 },
  { name: '2d-oblong-cells', rows: 16, columns: 64, dies: [6], steps: 60, seconds: 1.57 },
  { name: '3d-2die', ...square, dies: [6, 6], steps: 30, seconds: 3.13 },
  { name: '3d-4die', ...square, dies: [6, 6, 6, 1], steps: 20, seconds: 3.45 },
  { name: '3d-core-under-dram', ...square, dies: [4, 1, 1, 1, 1], steps: 20, seconds: 4.16 },
  { name: '3d-materials', ...square, dies: [6, 1], steps: 20, materials: true, seconds: 6.17 },
];

/** A die of 16 mm in `side` x `side` tiles, each of which is cut into unequal units. */
export function dieOf(side: number, units: number, prefix = 'C'): Block[] {
  const size = 0.016 / side;
  return Array.from({ length: side * side }, (_, tile) => {
    const [left, bottom] = [(tile % side) * size, Math.floor(tile / side) * size];
    const blocks = [{ left, bottom, width: size, height: size }];
    for (let cut = 0; blocks.length < units; cut++) {
      const block = blocks[cut >> 1];
      const [along, place] =
        block.width > block.height ? (['width', 'left'] as const) : (['height', 'bottom'] as const);
      const part = block[along] * (0.35 + 0.07 * (cut % 5));
      blocks.push({ ...block, [along]: block[along] - part, [place]: block[place] + part });
      block[along] = part;
    }
    return blocks.map((block, unit) => ({ ...block, name: `${prefix}_${tile}_U${unit}` }));
  }).flat();
}

const flpOf = (blocks: readonly Block[]) =>
  blocks.map((b) => `${b.name}\t${b.width}\t${b.height}\t${b.left}\t${b.bottom}\n`).join('');

/** Writes a floorplan and a power trace, and returns the path of their platform. */
export function tracedChip(at: At, blocks: readonly Block[], steps: number, more = {}): string {
  const rows = Array.from({ length: steps }, (_, step) =>
    blocks.map(({ width, height }, block) =>
      (width * height * 1e5 * (1 + ((block * 7 + step) % 9))).toFixed(4),
    ),
  );
  const lines = [blocks.map(({ name }) => name), ...rows].map((row) => `${row.join('\t')}\n`);
  fs.writeFileSync(at('power.ptrace'), lines.join(''));
  fs.writeFileSync(at('chip.flp'), flpOf(blocks));
  const thermal = { floorplan: 'chip.flp', powerTrace: 'power.ptrace', ...more };
  fs.writeFileSync(at('chip.json'), JSON.stringify({ models: { thermal } }));
  return at('chip.json');
}

/** The same with a configuration and a layer file. */
export function gridChip(
  at: At,
  { rows, columns, dies, steps, step = 0.001, materials }: GridCase,
) {
  const floorplans = dies.map((units, die) => dieOf(4, units, `D${die}`));
  const layers = floorplans.map((blocks, die) => {
    fs.writeFileSync(at(`die${die}.flp`), flpOf(blocks));
    const silicon = `${2 * die} Y Y 1.75e6 0.01 1e-4 die${die}.flp`;
    return `${silicon} ${2 * die + 1} Y N 2e6 0.5 1.5e-5 bond.flp`;
  });
  fs.writeFileSync(at('stack.lcf'), layers.join(' ').replaceAll(' ', '\n'));
  const vias = `vias 0.016 0.0014 0 0.0146${materials ? ' 3.4e6 0.02' : ''}`;
  fs.writeFileSync(at('bond.flp'), `glue 0.016 0.0146 0 0\n${vias}\n`);
  fs.writeFileSync(
    at('run.config'),
    `-model_type grid\n-grid_rows ${rows}\n-grid_cols ${columns}\n-grid_map_mode avg\n-sampling_intvl ${step}\n-grid_layer_file stack.lcf\n-detailed_3D on\n`,
  );
  return tracedChip(at, floorplans.flat(), steps, { floorplan: undefined, config: 'run.config' });
}
