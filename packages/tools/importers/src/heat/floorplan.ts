import { FloorplanFile, type Block, type Floorplan } from '@wattloom/contracts';
import { defineImporter, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { endingScaleOf } from '../files/headings.js';
import { filled, readTable } from '../files/table.js';

/** A larger number is in other units than metres. */
const LARGEST = 1;
/** It follows a number. A spreadsheet's `#N/A` or `#DIV/0!` is a broken number, and no remark. */
const REMARK = /(?<=[\s,;"][-+.\d][-+.\deE]*"?)[\s,;]*"?(#(?![A-Z/0]+[!?]|N\/A)|\/\/).*/;

/** A remark's commas must not be taken for those between fields, so it goes before the table is read. */
const withoutRemarks = (source: Source): Source => ({
  ...source,
  *lines() {
    for (const line of source.lines()) yield line.replace(REMARK, '');
  },
});

const COLUMNS = [/^(name|unit|block)/, /^width/, /^height/, /^(left|x)/, /^(bottom|y)/];
const LENGTHS = [1, 2, 3, 4];

/** Where a header puts HotSpot's five columns. Nothing unless it names them all. */
function orderOf(header: readonly string[] = []): number[] {
  const order = COLUMNS.map((name) => header.slice(0, 5).findIndex((each) => name.test(each)));
  return order.includes(-1) ? [] : order;
}

export function readFloorplan(source: Source): Floorplan {
  const table = readTable(
    withoutRemarks(source),
    (names) => names.some((name) => name.startsWith('width')),
    { freeForm: true },
  );
  const blocks = new Map<string, Block>();
  const ownMaterials: string[] = [];
  const order = orderOf(table.columns);
  const headings = (table.columns && table.above) ?? [];
  const metres = (column: number) =>
    endingScaleOf(headings[order[column] ?? column] ?? '', 'm') ?? 1;
  const scales = LENGTHS.map(metres);
  for (const { line, fields } of table.rows()) {
    const row = { line, fields: fields.map((field, at) => fields[order[at]] ?? field) };
    const [name, second] = row.fields;
    // As in HotSpot, words after the numbers are a remark.
    const words = row.fields.findIndex((field, at) => at >= 5 && !/^([-+.\d#]|$)/.test(field));
    const { length } = filled({ fields: row.fields.slice(0, words < 0 ? undefined : words) });
    // The floorplanner's wire densities between two blocks.
    if (length === 3 && blocks.has(name) && blocks.has(second)) continue;
    if (length !== 5 && length !== 7)
      throw faultIn(
        source,
        row.line,
        'a block is a name, a width, a height, a left and a bottom, and perhaps a heat capacity and a resistivity.',
      );
    const [width, height, left, bottom] = LENGTHS.map(
      (column, at) => table.number(row, column) * scales[at],
    );
    if (!(width > 0 && height > 0))
      throw faultIn(source, row.line, `${name} needs a width and a height above zero.`);
    if ([width, height, left, bottom].some((each) => Math.abs(each) > LARGEST))
      throw faultIn(
        source,
        row.line,
        `${name} measures more than a metre. Lengths must be in metres.`,
      );
    if (blocks.has(name)) throw faultIn(source, row.line, `there is already a block "${name}".`);
    const [heatCapacity, resistivity] = [5, 6].map((column) =>
      length === 7 ? table.number(row, column) : 0,
    );
    const own = heatCapacity > 0 && resistivity > 0;
    const material = own && { material: { heatCapacity, conductivity: 1 / resistivity } };
    blocks.set(name, { name, width, height, left, bottom, ...material });
    if (length === 7) ownMaterials.push(name);
  }
  if (blocks.size === 0) throw faultIn(source, undefined, 'it holds no block.');
  return { blocks: [...blocks.values()], ownMaterials };
}

export const floorplan = defineImporter({
  name: 'flp',
  description: 'a HotSpot floorplan: name, width, height, left and bottom of each block, in metres',
  kind: FloorplanFile,
  recognises: (source) => /^\s*[^\s#][^\n]*?([\s,;"]+[-+.\d][-+.,\de]*){4}/im.test(source.head()),
  read(source) {
    const data = readFloorplan(source);
    return { data, found: [`${data.blocks.length} blocks.`] };
  },
});
