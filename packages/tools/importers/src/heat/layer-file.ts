import { LayerFile, type Stack, type StackLayer } from '@wattloom/contracts';
import { defineImporter, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import type { Line } from '../files/fields.js';
import { numberedLines } from '../files/source.js';
import { readFloorplan } from './floorplan.js';
import { namedFile } from './named-file.js';

const FIELDS = [
  'number',
  'lateral heat flow',
  'power dissipation',
  'heat capacity',
  'resistivity',
  'thickness',
  'floorplan',
];
/** A thicker layer is in other units than metres. */
const THICKEST = 0.1;

function layerOf(source: Source, lines: readonly Line[], index: number): StackLayer {
  const refusal = (field: number, wanted: string) =>
    faultIn(
      source,
      lines[field].line,
      `the ${FIELDS[field]} of layer ${index} must be ${wanted}, not "${lines[field].text}".`,
    );
  function word(field: number): string {
    if (field < lines.length) return lines[field].text.split(/\s/)[0];
    throw faultIn(
      source,
      lines[lines.length - 1].line,
      `layer ${index} lacks its ${FIELDS[field]}.`,
    );
  }
  function flag(field: number): boolean {
    if (!/^(y|yes|n|no)$/i.test(word(field))) throw refusal(field, 'Y or N');
    return /^y/i.test(word(field));
  }
  function amount(field: number, unit: string, most = Infinity): number {
    const value = Number(word(field));
    // "150 um" is not 150 m, and "1 750 000" is not 1.
    if (value > 0 && value < most && !/^\S+\s+(\d|[mµun]m\b)/.test(lines[field].text)) return value;
    throw refusal(field, `a plain number above zero, in ${unit}`);
  }
  if (Number(word(0)) !== index) throw refusal(0, `${index}, since layers count from 0`);
  const layer = {
    lateral: flag(1),
    powered: flag(2),
    heatCapacity: amount(3, 'J/(m³ K)'),
    conductivity: 1 / amount(4, '(m K)/W'),
    thickness: amount(5, 'metres', THICKEST),
  };
  // HotSpot reads only the first word, but a name may hold spaces too.
  const first = word(6);
  const { text, line } = lines[6];
  const file = source.sibling(text) ?? namedFile(source, first, line);
  const { blocks, ownMaterials } = readFloorplan(file);
  const odd = blocks.find(({ name, material }) => !material && ownMaterials.includes(name));
  if (odd)
    throw faultIn(
      file,
      undefined,
      `${odd.name} needs a heat capacity and a resistivity above zero.`,
    );
  return { ...layer, blocks };
}

export function readStack(source: Source): Stack {
  const lines = [...numberedLines(source)]
    .map(({ text, line }) => ({ text: text.replace(/(^|\s+)#.*/, ''), line }))
    .filter(({ text }) => text !== '');
  if (lines.length === 0) throw faultIn(source, undefined, 'it holds no layer.');
  const { length } = FIELDS;
  const layers = Array.from({ length: Math.ceil(lines.length / length) }, (_, index) =>
    layerOf(source, lines.slice(index * length, (index + 1) * length), index),
  );
  return { layers };
}

export const layerFile = defineImporter({
  name: 'lcf',
  description:
    'a HotSpot layer file, with seven lines for each layer of a stack, and its floorplans',
  kind: LayerFile,
  recognises: (source) => /^\s*\d+\b.*\n(\s*(#.*)?\n)*\s*(y|yes|n|no)\b/im.test(source.head()),
  read(source) {
    const data = readStack(source);
    const dies = data.layers.filter(({ powered }) => powered).length;
    return { data, found: [`${data.layers.length} layers, of which ${dies} draw power.`] };
  },
});
