import { HotSpotConfigFile, withStack, type NamedStack } from '@wattloom/contracts';
import { defineImporter, isInputError, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { numberedLines } from '../files/source.js';
import { readStack } from './layer-file.js';
import { namedFile } from './named-file.js';

/** An error in the layer file is kept until the model needs it. The block model does not, nor does a platform that names other layers. */
function stackOf(source: Source, name: string): NamedStack {
  try {
    return readStack(namedFile(source, name, undefined));
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { fault: error.message };
  }
}

function foundIn(settings: ReadonlyMap<string, string>, stack: NamedStack | undefined): string[] {
  const isGrid = settings.get('model_type')?.toLowerCase() === 'grid';
  const cells = ['grid_rows', 'grid_cols'].map((name) => settings.get(name) ?? 64).join(' x ');
  const model = isGrid ? `the grid model with ${cells} cells` : 'the block model';
  const found = [`${settings.size} settings, for ${model}.`];
  if (!stack) return found;
  const layers =
    'layers' in stack ? `has ${stack.layers.length} layers.` : `cannot be read: ${stack.fault}`;
  return [...found, `Its layer file ${layers}`];
}

export const hotspotConfig = defineImporter({
  name: 'hotspot-config',
  description: 'a HotSpot configuration, with a line "-name value" for each setting',
  kind: HotSpotConfigFile,
  recognises: (source) => /^\s*-[a-z]\w*\s+\S/im.test(source.head()),
  read(source) {
    const settings = new Map<string, string>();
    for (const { text, line } of numberedLines(source)) {
      if (text.startsWith('#') || (settings.size === 0 && !text.startsWith('-'))) continue;
      const [, name, value] = /^-(\w+)\s+([^\s#]+)/.exec(text) ?? [];
      if (!name)
        throw faultIn(
          source,
          line,
          'a setting is a dash, a name and a value, as in "-ambient 318.15".',
        );
      // As in HotSpot, the first of two lines counts.
      if (!settings.has(name.toLowerCase())) settings.set(name.toLowerCase(), value);
    }
    const data = Object.fromEntries(settings);
    const layers = settings.get('grid_layer_file') ?? '(null)';
    const stack = layers === '(null)' ? undefined : stackOf(source, layers);
    return { data: stack ? withStack(data, stack) : data, found: foundIn(settings, stack) };
  },
});
