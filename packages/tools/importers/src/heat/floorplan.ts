import { FloorplanFile, type Block } from '@wattloom/contracts';
import { defineImporter } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { readTable } from '../files/table.js';

/** A larger number is in other units than metres. */
const LARGEST = 1;

export const floorplan = defineImporter({
  name: 'flp',
  description: 'a HotSpot floorplan: name, width, height, left and bottom of each block, in metres',
  kind: FloorplanFile,
  recognises: (source) => /^\s*[^\s#][^\n]*?([\s,;"]+[-+.\d][-+.,\de]*){4}/im.test(source.head()),
  read(source) {
    const table = readTable(source, (names) => names.some((name) => name.startsWith('width')), {
      freeForm: true,
    });
    const blocks = new Map<string, Block>();
    const ownMaterials: string[] = [];
    for (const row of table.rows()) {
      const [name, second] = row.fields;
      // The floorplanner's wire densities between two blocks.
      if (row.fields.length === 3 && blocks.has(name) && blocks.has(second)) continue;
      if (row.fields.length !== 5 && row.fields.length !== 7)
        throw faultIn(
          source,
          row.line,
          'a block is a name, a width, a height, a left and a bottom.',
        );
      const [width, height, left, bottom] = [1, 2, 3, 4].map((column) => table.number(row, column));
      if (!(width > 0 && height > 0))
        throw faultIn(source, row.line, `${name} needs a width and a height above zero.`);
      if ([width, height, left, bottom].some((length) => Math.abs(length) > LARGEST))
        throw faultIn(
          source,
          row.line,
          `${name} measures more than a metre. Lengths must be in metres.`,
        );
      if (blocks.has(name)) throw faultIn(source, row.line, `there is already a block "${name}".`);
      blocks.set(name, { name, width, height, left, bottom });
      if (row.fields.length === 7) ownMaterials.push(name);
    }
    if (blocks.size === 0) throw faultIn(source, undefined, 'it holds no block.');
    return {
      data: { blocks: [...blocks.values()], ownMaterials },
      found: [`${blocks.size} blocks.`],
    };
  },
});
